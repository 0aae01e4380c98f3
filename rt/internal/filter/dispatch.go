package filter

var (
	unpack, pack, sum = unpackGo, packGo, sumGo
	unsharp, over     = unsharpGo, overGo
)
