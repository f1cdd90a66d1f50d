import { extractText } from 'unpdf';

export async function pdfText(file: Uint8Array) {
  return (await extractText(new Uint8Array(file), { mergePages: true })).text;
}
