export interface Citation {
  /** The number of the work in the list of references. */
  readonly work: number;
  /** Such as "lemma 17". */
  readonly place: string | undefined;
}

const PLACE = /^(.*?), ((?:lemma|theorem|section|definition|corollar|chapter|proposition)[a-z]* [^;]{1,60})\.$/;

/** Lists each work once, however many of its theorems a proof uses. */
export class References {
  readonly works: string[] = [];
  private readonly known = new Map<string, readonly Citation[]>();

  /** One citation for each work among the sources, with all its places. */
  cite(sources: readonly string[]): readonly Citation[] {
    const key = sources.join('\n');
    if (!this.known.has(key)) this.known.set(key, this.citeAfresh(sources));
    return this.known.get(key)!;
  }

  private citeAfresh(sources: readonly string[]): Citation[] {
    const places = new Map<number, string[]>();
    for (const source of new Set(sources)) {
      const [, title, place] = PLACE.exec(source) ?? [];
      const text = title === undefined ? source : `${title}.`;
      const work = this.works.indexOf(text) + 1 || this.works.push(text);
      places.set(work, [...(places.get(work) ?? []), ...(place ? [place] : [])]);
    }
    return Array.from(places, ([work, list]) => ({ work, place: list.join('; ') || undefined }));
  }
}

export function citationText({ work, place }: Citation): string {
  return place === undefined ? `[${work}]` : `[${work}, ${place}]`;
}
