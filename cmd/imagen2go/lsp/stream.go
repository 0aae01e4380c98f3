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
			s.reject(nil, jsonrpc2.CodeParseError, "the message is not JSON, or its Content-Length is wrong")
		case json.Unmarshal(body, message) != nil:
			s.reject(idOf(body), jsonrpc2.CodeInvalidRequest, "the message is neither a request nor a response")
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

func (s *stream) reject(id *jsonrpc2.ID, code int64, message string) {
	s.WriteObject(object{"jsonrpc": "2.0", "id": id, "error": failure(code, "%s", message)})
}

func (s *stream) WriteObject(message any) error {
	marshal := func() ([]byte, error) { return json.Marshal(message) }
	if m, ok := message.(json.Marshaler); ok {
		marshal = m.MarshalJSON // json.Marshal would go over all that it returns again
	}
	body, err := marshal()
	if err != nil {
		return err
	}
	body = signID(body)
	s.writing.Lock()
	defer s.writing.Unlock()
	fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n", len(body))
	s.out.Write(body)
	return s.out.Flush()
}

// signID mends the reply to a request with a negative ID, which jsonrpc2 holds without a sign.
func signID(body []byte) []byte {
	const start = `{"id":`
	first, rest, _ := bytes.Cut(body, []byte(","))
	if id, err := strconv.ParseUint(strings.TrimPrefix(string(first), start), 10, 64); err == nil && int64(id) < 0 {
		return fmt.Appendf(nil, "%s%d,%s", start, int64(id), rest)
	}
	return body
}

// Close leaves the input and the output to their owner.
func (s *stream) Close() error { return nil }
