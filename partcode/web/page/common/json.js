// One message serves for broken JSON and for JSON of another shape.
export function parseObject(text, message) {
  let parsed;
  try {
    parsed = JSON.parse(text);
  } catch {
    throw new Error(message);
  }
  if (parsed === null || typeof parsed !== "object" || Array.isArray(parsed)) throw new Error(message);
  return parsed;
}
