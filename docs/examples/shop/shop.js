// The form works without this. A real shop would look up the price of `detail.configuration` here.
addEventListener("partcode-change", ({ detail }) => {
  document.getElementById("add").textContent = detail.verdict === "valid" ? `Add ${detail.code} to cart` : "Add to cart";
});
