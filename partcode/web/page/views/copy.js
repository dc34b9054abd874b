// The buttons beside the code box. Only a code that can be ordered is copied.
import { byId } from "../common/dom.js";

let orderable = "";

export function offerCopy(code) {
  orderable = code;
  Object.assign(byId("copy"), { disabled: !code, textContent: "Copy" });
  byId("copy-note").textContent = "";
}

// Plain HTTP on a company network has no clipboard API, and a frame or a policy may forbid it.
function copyByCommand(code) {
  const supply = (event) => {
    event.clipboardData.setData("text/plain", code);
    event.preventDefault();
  };
  addEventListener("copy", supply);
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", supply);
  return isCopied;
}

byId("copy").onclick = async () => {
  const code = orderable;
  const isCopied = (await navigator.clipboard?.writeText(code).then(() => true, () => false)) || copyByCommand(code);
  if (code !== orderable) return;
  if (isCopied) {
    byId("copy").textContent = "Copied";
  } else {
    byId("code").value = code;
    byId("code").select();
    byId("copy-note").textContent = "This browser does not let the page copy. The code is selected, so copy it yourself.";
  }
};
