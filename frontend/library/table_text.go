package library

var lettering = []*Entry{}
