// A selection is what the configurator's form holds: a maker, a series, and the choices so far.

export function selectionOf({ configuration, verdict }) {
  if (!configuration) return { vendor: "", series: "", choices: {} };
  // A blank is left open, and so is the form of a bare model: the buyer has not chosen them.
  const isStated = ([name, value]) => value !== null && value !== "" && !(name === "form" && verdict === "incomplete");
  const choices = Object.fromEntries(Object.entries(configuration.choices).filter(isStated));
  return { vendor: configuration.vendor, series: configuration.series, choices };
}
