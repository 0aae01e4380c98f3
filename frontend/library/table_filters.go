package library

var filters = []*Entry{}
