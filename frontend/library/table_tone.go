package library

var tone = []*Entry{}
