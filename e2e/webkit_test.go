package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/ysmood/gson"
)

// webKit is as much of a WebDriver client as these tests need. WebKitGTK has Safari's
// engine, but not its graphics, its network code or its limits on storage.
type webKit struct {
	t *testing.T
	// address is that of the driver, and then of its session.
	address string
}

func startWebKit(t *testing.T) *webKit {
	if os.Getenv("TEMPERA_WEBKIT") == "" {
		t.Skip("make test-webkit runs this")
	}
	free, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	host := free.Addr().(*net.TCPAddr)
	_ = free.Close() // it only found a port
	driver := exec.Command("WebKitWebDriver", fmt.Sprint("--port=", host.Port))
	if err := driver.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _, _ = driver.Process.Kill(), driver.Wait() })

	w := &webKit{t: t, address: "http://" + host.String()}
	for end := time.Now().Add(patience); time.Now().Before(end); time.Sleep(100 * time.Millisecond) {
		if _, err := w.try(http.MethodGet, "/status", nil); err == nil {
			break
		}
	}
	w.address += "/session/" + w.post("/session", object{"capabilities": object{}}).Get("sessionId").Str()
	t.Cleanup(func() { _, _ = w.try(http.MethodDelete, "", nil) }) // ends the browser
	return w
}

func (w *webKit) try(method, path string, body object) (gson.JSON, error) {
	text, err := json.Marshal(body)
	if err != nil {
		return gson.JSON{}, err
	}
	request, err := http.NewRequest(method, w.address+path, bytes.NewReader(text))
	if err != nil {
		return gson.JSON{}, err
	}
	response, err := (&http.Client{Timeout: patience}).Do(request)
	if err != nil {
		return gson.JSON{}, err
	}
	defer func() { _ = response.Body.Close() }()
	reply, err := io.ReadAll(response.Body)
	if err == nil && response.StatusCode != http.StatusOK {
		err = fmt.Errorf("%s: %s", path, reply)
	}
	return gson.New(reply).Get("value"), err
}

func (w *webKit) post(path string, body object) gson.JSON {
	w.t.Helper()
	value, err := w.try(http.MethodPost, path, body)
	if err != nil {
		w.t.Fatal(err)
	}
	return value
}

func (w *webKit) eval(expression string) gson.JSON {
	w.t.Helper()
	return w.post("/execute/sync", object{"script": "return " + expression, "args": []any{}})
}

// until waits for an expression to be true, and gives its value.
func (w *webKit) until(expression string) gson.JSON {
	w.t.Helper()
	for end := time.Now().Add(patience); time.Now().Before(end); time.Sleep(100 * time.Millisecond) {
		if value := w.eval("(" + expression + ") || null"); !value.Nil() {
			return value
		}
	}
	w.t.Fatalf("gave up waiting for %.160s; the page says:\n%.1500s", expression, w.eval("document.body.innerText").Str())
	return gson.JSON{}
}

// control gives the driver's path to the control with the given text or label.
func (w *webKit) control(name string) string {
	w.t.Helper()
	const reference = "element-6066-11e4-a52e-4f735466cecf" // WebDriver's key for an element
	return "/element/" + w.until(fmt.Sprintf("(%s)(%q)", findControl, name)).Get(reference).Str()
}

func TestTheMainJobInWebKit(t *testing.T) {
	w := startWebKit(t)
	w.post("/url", object{"url": siteURL + "fit/"})
	w.until(`document.documentElement.dataset.state === "ready"`)
	w.post(w.control("Data files")+"/value", object{"text": tempFile(t, "star.txt", simulatedOrbit())})
	w.until(`document.body.innerText.includes("star.txt")`)
	w.post(w.control("Run")+"/click", object{})
	w.until(`document.documentElement.dataset.state === "done" && document.querySelector("[data-chart] canvas")`)

	// The file is taken on its way out, since the browser would ask where to save it.
	w.eval(`void (URL.createObjectURL = (blob) => (blob.text().then((text) => { window.saved = text }), "#"), HTMLAnchorElement.prototype.click = () => {})`)
	w.post(w.control("Result (JSON)")+"/click", object{})
	checkSimulatedPeriod(t, []byte(w.until(`window.saved && JSON.stringify(JSON.parse(saved).parameters)`).Str()))
}

func TestASandboxedEmbedInWebKit(t *testing.T) {
	w := startWebKit(t)
	w.post("/url", object{"url": coursePage(t, iframe("embed/#target=rosenbrock&sampler=stretch&steps=20&view.speed=max&autoplay=1", `sandbox="allow-scripts"`))})
	w.until(`heard.some((m) => m.state === "done")`)
	for _, command := range []string{setSimulatedOrbit(), `{ tempera: "run" }`} {
		w.eval(`frames[0].postMessage(` + command + `, "*")`)
	}
	checkSimulatedPeriod(t, []byte(w.until(`JSON.stringify(heard.find((m) => m.result?.parameters?.P1)?.result.parameters)`).Str()))
}
