package lsp

func (s *server) signatureHelp(c cursor, _ documentParams) (any, error) {
	call := c.callAt(c.at)
	if call == nil || c.inComment() {
		return nil, nil
	}
	wish := s.client.TextDocument.SignatureHelp.SignatureInformation
	sig := newSignature(c.lang, call.callee, call.params)
	params := []object{}
	for _, bounds := range sig.params {
		var label any = sig.text[bounds[0]:bounds[1]]
		if wish.ParameterInformation.LabelOffsetSupport {
			label = []int{inUTF16.length(sig.text[:bounds[0]]), inUTF16.length(sig.text[:bounds[1]])}
		}
		params = append(params, object{"label": label})
	}
	information := object{"label": sig.text, "parameters": params}
	if doc := wish.DocumentationFormat.content(wish.DocumentationFormat.doc(call.callee)); doc != nil {
		information["documentation"] = doc
	}
	return object{"signatures": []object{information}, "activeSignature": 0, "activeParameter": call.active()}, nil
}
