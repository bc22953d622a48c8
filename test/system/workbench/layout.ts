/** Runs in the page. Text that its box cuts off sideways, or that lies over other text. */
export function layoutFaults() {
  const SLACK = 1.5;
  const [faults, seen] = [[], []];
  const clipsOf = (element) => {
    const found = [];
    for (let each = element; each; each = each.parentElement)
      if (getComputedStyle(each).overflowX !== 'visible' && each.matches(':not(svg *)')) found.push(each);
    return found;
  };
  const isOnTop = (element, { left, right, top, bottom }) => {
    const there = document.elementFromPoint((left + right) / 2, (top + bottom) / 2);
    return there && (!there.closest('nav') || element.closest('nav'));
  };
  const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { parentElement: element, data } = walker.currentNode;
    if (!data.trim() || element.closest('option, title, .cm-editor') || !element.checkVisibility()) continue;
    const range = document.createRange();
    range.selectNode(walker.currentNode);
    const clips = clipsOf(element).map((each) => each.getBoundingClientRect());
    for (const box of range.getClientRects()) {
      // What is scrolled out of a pane, or under its head, is not cut off.
      if (
        clips.some(({ top, bottom }) => box.top < top - SLACK || box.bottom > bottom + SLACK) ||
        !isOnTop(element, box)
      )
        continue;
      if (
        [...clips, { left: 0, right: innerWidth }].some(
          ({ left, right }) => box.left < left - SLACK || box.right > right + SLACK,
        )
      )
        faults.push(`"${data}" is cut off`);
      const shared = (a, b, start, end) => Math.min(a[end], b[end]) - Math.max(a[start], b[start]);
      const under = seen.find(
        (other) => shared(box, other.box, 'left', 'right') > SLACK && shared(box, other.box, 'top', 'bottom') > 3,
      );
      if (under) faults.push(`"${data}" covers "${under.data}"`);
      seen.push({ box, data });
    }
  }

  const ruler = document.createElement('canvas').getContext('2d');
  const ARROW = 16;
  for (const field of document.querySelectorAll('input:not([type]), input[type=number], select')) {
    const { font, paddingLeft, paddingRight } = getComputedStyle(field);
    const text = field.selectedOptions?.[0]?.text ?? field.value;
    const room = field.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - (field.options ? ARROW : 0);
    ruler.font = font || `${getComputedStyle(field).fontSize} ${getComputedStyle(field).fontFamily}`;
    if (field.checkVisibility() && ruler.measureText(text).width > room + SLACK)
      faults.push(`"${text}" is cut off in its field`);
  }
  return faults;
}
