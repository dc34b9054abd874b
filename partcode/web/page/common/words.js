export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const makerName = (vendor) => vendor.toUpperCase();
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export function figure(number, unit = "", maximumSignificantDigits = undefined) {
  return number == null ? "–" : `${number.toLocaleString("en", { maximumSignificantDigits })} ${unit}`.trim();
}
