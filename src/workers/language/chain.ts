/** One name of an expression such as `dma_hw->ch[2].read_addr`, with the index that follows it. */
export interface Link {
  readonly name: string;
  readonly index?: string;
}

const LAST_LINK = /([A-Za-z_]\w*)\s*(?:\[([^[\]]*)\]|\([^()]*\))?\s*(?:\.|->)\s*$/;
const LONGEST_CHAIN = 300;

/** The links that lead up to a member's name, given the text before it. None if the name stands alone. */
export function linksBefore(text: string): Link[] {
  const links: Link[] = [];
  let rest = text.slice(-LONGEST_CHAIN);
  for (let match = LAST_LINK.exec(rest); match; match = LAST_LINK.exec(rest)) {
    links.unshift({ name: match[1], index: match[2] });
    rest = rest.slice(0, match.index);
  }
  return links;
}
