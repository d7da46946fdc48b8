// Settings that the server wrote into the page's meta elements.

export const meta = (name: string) => document.querySelector<HTMLMetaElement>(`meta[name=${name}]`);

const root = new URL(meta("server-root")?.content ?? "../", location.href);

/** An address on the server, under a proxy's prefix if there is one. */
export const serverUrl = (path: string) => new URL(path, root).href;
export const consolePath = `${root.pathname}console`;
export const styleNonce = meta("style-nonce")?.nonce ?? "";
