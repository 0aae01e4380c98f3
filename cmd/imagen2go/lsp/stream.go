package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"
)

// A stream frames messages with a Content-Length. Unlike jsonrpc2's own, it answers
// a message that it cannot read with an error, and goes on to the next.
type stream struct {
	in    *bufio.Reader
	atEnd func() // is called when the input ends, before the connection hears of it

	writing sync.Mutex
	out     *bufio.Writer
}

func newStream(in io.Reader, out io.Writer, atEnd func()) *stream {
	return &stream{in: bufio.NewReader(in), out: bufio.NewWriter(out), atEnd: atEnd}
}

func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		switch {
		case err != nil:
			s.atEnd()
			return err
		case !json.Valid(body):
			s.reply(nil, nil, failure(jsonrpc2.CodeParseError, "the message is not JSON, or its Content-Length is wrong"))
		case json.Unmarshal(body, message) != nil:
			s.reply(idOf(body), nil, failure(jsonrpc2.CodeInvalidRequest, "the message is neither a request nor a response"))
		default:
			return nil
		}
	}
}

// readBody returns nothing for a header without a length.
func (s *stream) readBody() ([]byte, error) {
	var length int64
	for started := false; ; {
		line, err := s.in.ReadString('\n')
		if err != nil {
			return nil, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && started {
			break
		}
		// After a wrong length, the rest of that body comes first on this line.
		if _, digits, ok := strings.Cut(line, "content-length:"); ok {
			length, _ = strconv.ParseInt(strings.TrimSpace(digits), 10, 64)
		}
		started = started || line != ""
	}
	// The buffer grows with what arrives, whatever the header has promised.
	var body bytes.Buffer
	_, err := io.CopyN(&body, s.in, max(length, 0))
	return body.Bytes(), err
}

func idOf(body []byte) *jsonrpc2.ID {
	var message struct{ ID *jsonrpc2.ID }
	if json.Unmarshal(body, &message) != nil {
		return nil
	}
	return message.ID
}

// reply takes the place of Conn.Reply, which goes over a result three times, loses the
// sign of an ID, and cannot answer a message that has none. If the reply cannot be
// sent, the client has gone, and the input is about to end.
func (s *stream) reply(id *jsonrpc2.ID, result any, err error) {
	message := object{"jsonrpc": "2.0", "id": id}
	if id != nil && !id.IsString {
		message["id"] = int64(id.Num)
	}
	if err != nil {
		message["error"] = err
	} else {
		message["result"] = result
	}
	s.WriteObject(message)
}

func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	s.writing.Lock()
	defer s.writing.Unlock()
	fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n", len(body))
	s.out.Write(body)
	return s.out.Flush()
}

// Close leaves the input and the output to their owner.
func (s *stream) Close() error { return nil }
