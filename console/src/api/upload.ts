import { handleFailure } from "./client";
import { serverUrl } from "./server";
import { authorization, token } from "./session";

export interface Uploaded {
  sha256: string;
  size: number;
}

/** Uploads a file. It uses XMLHttpRequest, as `fetch` does not report an upload's progress. */
export function upload(ownerKey: string, file: File, onProgress?: (bytes: number) => void) {
  const sentWith = token.get();
  return new Promise<Uploaded>((resolve, reject) => {
    const http = new XMLHttpRequest();
    http.open("POST", serverUrl(`uploads/${encodeURIComponent(ownerKey)}`));
    http.setRequestHeader("authorization", authorization().authorization);
    http.setRequestHeader("content-type", "application/octet-stream");
    http.responseType = "json";
    http.upload.onprogress = (event) => onProgress?.(event.loaded);
    http.onloadend = () => {
      if (http.status === 200) return resolve(http.response as Uploaded);
      const refusal = http.response as { errors?: { message: string }[] } | null;
      reject(handleFailure(http.status, refusal?.errors?.[0]?.message, sentWith));
    };
    http.send(file);
  });
}
