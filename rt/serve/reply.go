package serve

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"net/http"
	"strconv"
	"strings"
)

const (
	plainText = "text/plain; charset=utf-8"

	// inert keeps a browser from running or fetching anything for a reply, which
	// an SVG file could otherwise ask for. Browsers style their own picture viewers inline.
	inert = "default-src 'none'; style-src 'unsafe-inline'; sandbox"

	maxMessageBytes = 500
)

// A reply is complete before any of it is sent, so a fault never follows half a picture.
type reply struct {
	status    int
	mediaType string
	body      []byte
	etag      string // empty if the reply must not be stored
	policy    string // inert if empty
}

// refuse returns an error reply. The message may hold text from the request.
func refuse(status int, message string) reply {
	return reply{status: status, mediaType: plainText, body: []byte(oneLine(message) + "\n")}
}

// oneLine shortens a message, and escapes whatever could start another line,
// steer a terminal or turn the text round.
func oneLine(message string) string {
	var line strings.Builder
	for _, c := range strings.TrimSuffix(message, "\n") {
		switch {
		case line.Len() >= maxMessageBytes:
			return line.String() + "..."
		case strconv.IsPrint(c):
			line.WriteRune(c)
		default:
			line.WriteString(strings.Trim(strconv.QuoteRune(c), "'"))
		}
	}
	return line.String()
}

// entityTag depends on the content alone, so every copy of a server gives the same one.
func entityTag(mediaType string, body []byte) string {
	digest := sha256.New()
	digest.Write([]byte(mediaType + "\n"))
	digest.Write(body)
	return fmt.Sprintf(`"%x"`, digest.Sum(nil)[:16])
}

// isCached reports whether the client already has the reply with this tag.
func isCached(r *http.Request, etag string) bool {
	for _, list := range r.Header.Values("If-None-Match") {
		for tag := range strings.SplitSeq(list, ",") {
			if tag = strings.TrimSpace(tag); tag == "*" || strings.TrimPrefix(tag, "W/") == etag {
				return true
			}
		}
	}
	return false
}

func (a reply) send(w http.ResponseWriter, r *http.Request) {
	header := w.Header()
	header.Set("Content-Type", a.mediaType)
	header.Set("X-Content-Type-Options", "nosniff")
	header.Set("Content-Security-Policy", cmp.Or(a.policy, inert))
	if a.etag == "" {
		header.Set("Cache-Control", "no-store")
	} else {
		header.Set("ETag", a.etag)
		if a.status == http.StatusOK && isCached(r, a.etag) {
			a.status, a.body = http.StatusNotModified, nil
		}
	}
	switch a.status {
	case http.StatusMethodNotAllowed:
		header.Set("Allow", "GET, HEAD")
	case http.StatusServiceUnavailable:
		header.Set("Retry-After", "1")
	}
	if a.body != nil {
		header.Set("Content-Length", strconv.Itoa(len(a.body)))
	}
	w.WriteHeader(a.status)
	if a.body != nil && r.Method != http.MethodHead {
		_, _ = w.Write(a.body) // a client that has gone cannot be told
	}
}
