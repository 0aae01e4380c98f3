package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Where a Syntax has Capitals, they vanish outside strings, even from the
// middle of a token. Those that make up whole words are kept as comments.

// capitals scans a comment, if one is next: a line that has capitals and
// nothing that only code has, or else a run of words in capitals.
func (s *scanner) capitals() []string {
	start := s.offset
	if n := len(s.tokens); n == 0 || strings.Contains(s.text[s.tokens[n-1].Span.End:start], "\n") {
		line, _, _ := strings.Cut(s.rest(), "\n")
		if strings.ContainsFunc(line, unicode.IsUpper) && !strings.ContainsFunc(line, marksCode) {
			s.offset += len(line)
			return []string{strings.TrimRightFunc(line, isSpace)}
		}
	}
	end := start
	for {
		word := s.offset
		if s.skip(isNamePart); s.offset == word || withoutCapitals(s.text[word:s.offset]) != "" {
			break
		}
		end = s.offset
		s.skip(func(c rune) bool { return c != '\n' && isSpace(c) })
	}
	if s.offset = end; end == start {
		return nil
	}
	return []string{s.text[start:end]}
}

func (s *scanner) followsCapital() bool {
	c, _ := utf8.DecodeLastRuneInString(s.text[:s.offset])
	return unicode.IsUpper(c)
}

// apostrophe reports one in a comment beside code. Two of them must not make a string.
func (s *scanner) apostrophe() (Kind, string) {
	start := s.offset
	line, _, _ := strings.Cut(s.rest(), "\n")
	s.offset++
	s.log.Errorf(s.since(start), "a comment beside code cannot have an apostrophe").Hintf("give the comment a line of its own")
	s.offset = start + len(line)
	return Bad, line
}

func marksCode(c rune) bool { return unicode.IsLower(c) || c == '{' || c == '}' || c == '"' }

func withoutCapitals(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsUpper(c) {
			return -1
		}
		return c
	}, text)
}

// word scans a name, a keyword or an integer. No other number is one token.
func (s *scanner) word() (Kind, string) {
	start := s.offset
	s.skip(isNamePart)
	word := withoutCapitals(s.text[start:s.offset])
	switch {
	case slices.Contains(s.syntax.Keywords, word):
		return Symbol, word
	case strings.TrimFunc(word, isDigit) == "":
		return Int, word
	case isDigit(rune(word[0])):
		s.log.Errorf(s.since(start), "%.40q is neither a number nor a name", word)
		return Bad, word
	case strings.ContainsFunc(word, func(c rune) bool { return c == '_' || c > unicode.MaxASCII }):
		s.log.Errorf(s.since(start), "a name can hold only the letters a to z and digits")
		return Bad, word
	}
	return Name, word
}

// acrossCapitals completes a symbol of two characters that capitals have parted.
func (s *scanner) acrossCapitals(symbol string) string {
	rest := strings.TrimLeftFunc(s.rest(), unicode.IsUpper)
	if rest == "" || !slices.Contains(s.syntax.Punctuation, symbol+rest[:1]) {
		return symbol
	}
	s.offset = len(s.text) - len(rest) + 1
	return symbol + rest[:1]
}
