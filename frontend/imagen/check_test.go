package imagen

import (
	"testing"

	"github.com/imagen2go/imagen2go/frontend/fronttest"
	"github.com/imagen2go/imagen2go/frontend/source"
	"github.com/imagen2go/imagen2go/frontend/syntax"
)

func TestSymbolsAndScopesSurviveErrors(t *testing.T) {
	info := Check(fronttest.Parse(t, Parse, `#version "1.0"
		#include "sizes"
		int shrink(int photo) { return Resize(photo, size, 0); }
		void main() {
			int small = shrink(Load(path));
			small = ;
			for (int i = 0; i < size; i = i + 1) { string size; Print(size, /*inner*/ i); }
			/*outer*/ int late = small;
		}`, "sizes", "default int size = 8;\ndefault int size;")).Info()
	fronttest.Want(t, fronttest.Symbols(info), `
		size int: 1 2 3 7
		shrink(photo image) image: 3 5
		photo image: 3 3
		main() -: 4
		small image: 5 8
		i int: 7 7 7 7 7
		size string: 7 7
		late image: 8`)
	fronttest.Want(t, fronttest.Visible(info, "/*inner*/"), "i main shrink size small")
	fronttest.Want(t, fronttest.Visible(info, "/*outer*/"), "main shrink size small")
	fronttest.Want(t, fronttest.Visible(info, "return"), "photo shrink size")
	fronttest.Want(t, fronttest.Visible(info, "#include"), "")
}

func TestASyntaxErrorHidesNoOtherError(t *testing.T) {
	for name, script := range map[string]string{
		"a broken statement": `#version "1.0"
			void main() {
				int a = 1 +;     ### expected a value
				Print(a);
				int b = "two";   ### must be an integer
				Print(c);        ### unknown variable
			}`,
		"an open brace": "#version \"1.0\"\n" +
			"void f() { ### never closed\n" +
			"int late;\n" +
			"void main() {\n" +
			"    string s = late;\n" +
			"    s = 1; ### must be a string\n" +
			"}",
		"a stray brace": `#version "1.0"
			void f() {
				while (1)
					Print(1);
					break;
				} ### closes nothing
				int s = ""; ### must be an integer
			}
			void main() { f(1); } ### takes no arguments`,
		"an inner brace left open": `#version "1.0"
			void main() {
				int a = 1;
				if (a) {  ### never closed
					string a;
				a = 3;
				a = "";   ### must be an integer
			}`,
		"a broken definition": `#version "1.0"
			string a;
			void main() {
				int a = 1 +;  ### expected a value
				a = 2;
			}`,
		"a missing include": `#version "1.0"
			#include "gone"  ### cannot include
			void main() {
				helper();
				Print(1 + "");  ### cannot add
			}`,
	} {
		t.Run(name, func(t *testing.T) {
			fronttest.Errors(t, Parse, func(tree *syntax.Tree, log *source.Log) { Check(tree, log) }, script)
		})
	}
}
