package serve

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"testing"

	"github.com/imagen2go/imagen2go/rt"
)

func TestTryInABrowser(t *testing.T) {
	b := openBrowser(t)
	site := httptest.NewServer(http.StripPrefix("/behind/prefix", testServer(t, func(env *rt.Env, text string) {
		switch {
		case env.Given("n"):
			rt.Fail(text)
		case text == "picture":
			_ = env.WriteMedia("image/svg+xml", []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="30" height="20"/>`))
		default:
			env.Print(text)
		}
	})))
	defer site.Close()
	const (
		markup = "\n</textarea></script><img src=x onerror=\"document.title='ran'\"> &amp; 100% + é"
		shown  = `document.querySelector("pre:not([hidden])")?.textContent`
	)

	b.call("Page.navigate", object{"url": site.URL + "/behind/prefix/try?text=" + url.QueryEscape(markup)})
	b.await(shown, markup+"\n")
	b.await(`document.querySelector("textarea").value`, markup)
	b.await(`document.querySelector("small").textContent`, "What to <say>.")
	b.await(`getComputedStyle(document.body).display`, "grid")

	b.enter("text", "picture")
	b.await(`document.querySelector("img:not([hidden])")?.naturalWidth`, 30.0)
	b.await(`document.querySelector("a").href`, site.URL+"/behind/prefix/?text=picture")

	b.enter("text", "<img src=x>")
	b.enter("n", "1")
	b.await(shown, "a.imagen: <img src=x>\n")
	b.await(`document.body.className`, "failed")
	b.await(`document.title + ", images: " + document.images.length`, "Try a.imagen, images: 1")
}
