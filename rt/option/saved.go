package option

// SavedFormat is FormatOf for the path of a Save, where "-" is standard output.
func SavedFormat(path string) (Format, error) {
	if path == "-" {
		return PNG, nil
	}
	return FormatOf(path)
}
