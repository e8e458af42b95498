/** Replaces control characters by their pictures, so that a terminal shows them instead of obeying them. */
export function showControls(text: string, keep = ''): string {
  return text.replace(/[\0-\x1f\x7f-\x9f]/g, (control) => {
    if (keep.includes(control)) return control;
    const code = control.charCodeAt(0);
    return String.fromCharCode(code < 32 ? 0x2400 + code : code === 127 ? 0x2421 : 0xfffd);
  });
}
