package serve

import (
	"cmp"
	"errors"
	"fmt"
	"net/http"
)

// A reply may take this share of a request's memory, as in one part of so many.
const replyShare = 4

// A capture is a run's standard output. It keeps text and a picture apart, so
// that the reply's type follows from what the script did, and never from the bytes.
type capture struct {
	limit     int64
	text      []byte
	picture   []byte
	mediaType string // the picture's
}

func (c *capture) Write(text []byte) (int, error) {
	if err := c.admit(text); err != nil {
		return 0, err
	}
	c.text = append(c.text, text...)
	return len(text), nil
}

// WriteMedia is what rt.Env.WriteMedia looks for.
func (c *capture) WriteMedia(mediaType string, picture []byte) error {
	if c.picture != nil {
		return errors.New("a reply holds one picture, and the script has already output one")
	}
	err := c.admit(picture)
	if err == nil {
		c.mediaType, c.picture = mediaType, picture
	}
	return err
}

func (c *capture) admit(more []byte) error {
	if int64(len(c.text)+len(c.picture)+len(more)) > c.limit {
		return fmt.Errorf("the reply would be longer than the limit of %g MiB", float64(c.limit)/(1<<20))
	}
	return nil
}

// reply prefers the picture: what a script prints beside one is a remark for a terminal.
func (c *capture) reply() reply {
	r := reply{status: http.StatusOK, mediaType: cmp.Or(c.mediaType, plainText), body: c.picture}
	if r.body == nil {
		r.body = c.text
	}
	if r.body == nil {
		r.status = http.StatusNoContent
	}
	r.etag = entityTag(r.mediaType, r.body)
	return r
}
