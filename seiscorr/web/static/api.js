// Calls to the server.

export class Refusal extends Error {
  constructor(messages, status) {
    super(messages.join("\n"));
    Object.assign(this, { messages, status });
  }
}

export function address(path, query = {}) {
  return `${path}?${new URLSearchParams(query)}`;
}

export async function call(method, name, query, body) {
  return (await send(method, name, query, body)).json();
}

export async function send(method, name, query, body) {
  const headers = { "X-Seiscorr": "1" };
  if (body && !(body instanceof FormData)) {
    headers["Content-Type"] = "application/json";
    body = JSON.stringify(body);
  }
  let response;
  try {
    response = await fetch(address(`/api/${name}`, query), { method, headers, body });
  } catch {
    throw new Refusal([
      "The server does not answer. Start seiscorr serve again in the same folder.",
    ]);
  }
  if (response.ok) return response;
  const reply = await response.json().catch(() => ({ messages: [response.statusText] }));
  throw new Refusal(reply.messages, response.status);
}

export function messagesOf(error) {
  if (error instanceof Refusal) return error.messages;
  throw error;
}
