// Calls to the service that these scripts came from. A failure is an Error whose message can be shown,
// and whose `field` is the one that the service refused.
const SERVICE = new URL("../../", import.meta.url);

export async function request(route, query = {}, options = {}) {
  const address = new URL(route, SERVICE);
  address.search = new URLSearchParams(Object.entries(query).filter(([, value]) => value));
  const response = await fetch(address, options).catch(explainSilence);
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  const { msg = `The service answered with status ${response.status}.`, loc = [] } = answer.detail?.[0] ?? {};
  throw Object.assign(new Error(msg), { field: loc.at(-1) });
}

// A browser hides why a request failed. This file is open to every origin, so if it still arrives, the API is not.
async function explainSilence() {
  const isUp = await fetch(import.meta.url, { method: "HEAD" }).then((response) => response.ok, () => false);
  if (isUp && SERVICE.origin !== location.origin) {
    throw new Error(`The service at ${SERVICE.origin} does not allow requests from ${location.origin}.`);
  }
  throw new Error(`The service at ${SERVICE.origin} cannot be reached.`);
}

export const get = async (route, query) => (await request(route, query)).json();

export async function post(route, body) {
  const options = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return (await request(route, {}, options)).json();
}

// Keeps the first answer that arrives; after a failure, the next call asks again.
export function once(load) {
  let answer;
  return () =>
    (answer ??= load().catch((error) => {
      answer = undefined;
      throw error;
    }));
}

// What the service offers: its makers, and its kinds of product, each with its series.
export const catalogue = once(async () => {
  const [series, kinds] = await Promise.all([get("v1/series"), get("v1/kinds")]);
  return {
    vendors: [...new Set(series.map((info) => info.vendor))],
    kinds: kinds.map((kind) => ({ ...kind, series: series.filter((info) => info.kind === kind.name) })),
  };
});
