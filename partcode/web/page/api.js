export async function request(route, query = {}, options = {}) {
  const given = Object.entries(query).filter(([, value]) => value);
  let response;
  try {
    response = await fetch(`v1/${route}?${new URLSearchParams(given)}`, options);
  } catch {
    throw new Error("The service cannot be reached.");
  }
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  throw new Error(answer.detail?.[0]?.msg ?? `The service answered with status ${response.status}.`);
}

export const get = async (route, query) => (await request(route, query)).json();

export async function post(route, body) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return (await request(route, {}, options)).json();
}
