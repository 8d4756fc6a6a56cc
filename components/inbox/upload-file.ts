export interface Uploaded {
  id: string;
  filename: string;
  filesize: number;
}

export async function uploadFile(file: File): Promise<Uploaded> {
  const body = new FormData();
  body.set("file", file);
  const response = await fetch("/console-api/files", { method: "POST", body });
  const answer = (await response.json()) as Uploaded | { error: { message: string } };
  if ("error" in answer) throw new Error(`${file.name}: ${answer.error.message}`);
  return answer;
}
