// Served as /widget.js. It defines <partcode-configurator>, whether it is loaded as a plain script or as a module.
// A plain script from another origin cannot import by a relative address, and a module has no currentScript.
import(document.currentScript ? new URL("page/widget/element.js", document.currentScript.src) : "./page/widget/element.js");
