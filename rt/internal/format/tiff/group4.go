package tiff

// Group4 returns the fax codes, which PDF has too, for rows that have a bit set for each black pixel.
func Group4(rows []byte, width int) []byte {
	var w faxWriter
	w.encode(rows, width)
	return w.out
}
