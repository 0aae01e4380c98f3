package lsp

import (
	"encoding/json"
	"fmt"

	"github.com/sourcegraph/jsonrpc2"
)

// guard turns a panic into an error.
func guard(work func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = bug(value)
		}
	}()
	return work()
}

func bug(cause any) error {
	return failure(jsonrpc2.CodeInternalError, "compiler bug: %v. Please report this with the script and the output of `imagen2go version`.", cause)
}

func failure(code int64, format string, args ...any) error {
	return &jsonrpc2.Error{Code: code, Message: fmt.Sprintf(format, args...)}
}

func invalid(format string, args ...any) error {
	return failure(jsonrpc2.CodeInvalidParams, format, args...)
}

// refusal is the error for a sound request that cannot be carried out.
func refusal(format string, args ...any) error { return failure(codeFailed, format, args...) }

func decode(raw *json.RawMessage, params any) error {
	if raw == nil || string(*raw) == "null" {
		return invalid("the params are missing")
	}
	if err := json.Unmarshal(*raw, params); err != nil {
		return invalid("the params are wrong: %v", err)
	}
	return nil
}
