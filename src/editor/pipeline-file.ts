import type { FileInEditor } from '../kernel/contracts.js';
import { padCharacters } from '../storage/characters.js';
import type { FileId } from '../storage/file-id.js';
import type { Editor } from './editor.js';

/** A file of the ring as pipelines and CMS commands use it: from the current line on, among the lines in scope. */
export function fileForPipeline(editor: Editor, id?: FileId): FileInEditor | undefined {
  const file = id ? editor.find(id) : editor.file;
  if (!file) return undefined;
  /** The number of the line to use, which the line pointer is then moved past. */
  const takeLine = (): number => {
    const number = file.current === file.top ? file.step(file.top, 1) : file.current;
    file.moveTo(file.step(number, 1));
    return number;
  };
  const { recfm, lrecl } = file.settings;
  return {
    recfm,
    lrecl,
    records: () => file.records(),
    read() {
      const number = takeLine();
      return file.isLine(number) ? padCharacters(file.line(number).text, recfm === 'F' ? lrecl : 0) : undefined;
    },
    write(record) {
      const number = takeLine();
      if (file.isLine(number)) return file.edit(number, () => record);
      file.insert(file.end, [record]);
      file.moveTo(file.end);
    },
  };
}
