/** Where a file of site/generated.js is. Relative, so that the site works under any path. */
export function generatedUrl(name: string): URL {
  return new URL(`generated/${name}`, document.baseURI)
}

export async function fetchGenerated(name: string): Promise<Response> {
  const response = await fetch(generatedUrl(name))
  if (response.ok) return response
  throw new Error(`The server answered ${response.status} for ${name}.`)
}
