import { parsePicture, type Picture } from './picture.js';

export interface ImageField {
  readonly picture: Picture;
  readonly alignsRight: boolean;
  /** The text between this field and the next. */
  readonly after: string;
}

export interface Image {
  readonly kind: 'image';
  readonly before: string;
  readonly fields: readonly ImageField[];
}

const FIELD =
  /([<>]?(?:\++|-+|\$(?:,?\$)*(?:,(?=[#*%]))?)?(?:[#*%](?:,?[#*%])*(?:\.[#*%]+)?|\.[#*%]+)(?:\.?[\^\u00ac\u00aa]{3,})?)/;

function pictureOf(field: string): Picture {
  // For a number, a justifier is one more position of whatever kind follows it.
  const cells = /^[<>]/.test(field) ? field[1].replace('.', '#') + field.slice(1) : field;
  return parsePicture(cells.replaceAll('#', 'Z').replaceAll('%', '#'), true) as Picture;
}

export function parseImage(text: string): Image {
  const [before, ...rest] = text.split(FIELD);
  const fields: ImageField[] = [];
  for (let index = 0; index < rest.length; index += 2) {
    fields.push({ picture: pictureOf(rest[index]), alignsRight: rest[index][0] === '>', after: rest[index + 1] });
  }
  return { kind: 'image', before, fields };
}
