/**
 * All rotations of an instance, and edges that generate their order, in time linear in the lists.
 *
 * In a stable matching, a left agent points to the next right agent on his list who prefers him to her worst partner,
 * and she points to that partner. A cycle of pointers is an exposed rotation: each left agent on it gains the right
 * agent he points to, who drops her worst partner. Starting from the left-optimal matching, one path of pointers is
 * grown, and cut back whenever it closes. Pointers only move one way, and capacities need no cloning of agents.
 *
 * A rotation comes after the previous rotation of each of its agents. It also comes after the rotation that made a
 * right agent too choosy for a left agent who skips her, and that holds for *every* skipped agent: rule (4.2) of the
 * paper names only the first, which loses edges.
 */
import { IntList, int32s, NONE, nones } from '../arrays.ts';
import type { Instance, Matching } from '../matching/instance.ts';
import { cutoffsOf, occupancyOf } from '../matching/stability.ts';
import { EdgeList, type Edges } from '../order/digraph.ts';

/**
 * Rotation r has the positions from `start[r]` up to `start[r + 1]`. At each, one left agent gives up the pair
 * `removed` for the pair `added`, whose right agent is the one given up at the next position.
 */
export interface Rotations {
  readonly count: number;
  readonly start: Int32Array;
  readonly removed: Int32Array;
  readonly added: Int32Array;
}

/** Rotations are numbered as they were found, which is a topological order. */
export function findRotations(instance: Instance, leftOptimal: Matching): { rotations: Rotations; edges: Edges } {
  return new RotationSearch(instance, leftOptimal).run();
}

class RotationSearch {
  readonly #instance: Instance;
  /** By right entry: whether the current matching has the pair. */
  readonly #held: Uint8Array;
  /** By right entry: 1 + the rotation that moved the owner's cutoff past it, or 0. */
  readonly #passedBy: Int32Array;
  readonly #cutoff: Int32Array;
  /** By left agent: the pair with his worst partner, and the pair that he points along. */
  readonly #worst: Int32Array;
  readonly #pointer: Int32Array;
  /** Left agents whose partners never change again. */
  readonly #finished: Uint8Array;
  readonly #lastOfLeft: Int32Array;
  readonly #lastOfRight: Int32Array;

  readonly #start = new IntList();
  readonly #removed = new IntList();
  readonly #added = new IntList();
  readonly #edges = new EdgeList();
  /** By rotation: the latest rotation with an edge from it, to keep repeats out. */
  readonly #latestSuccessor = new IntList();

  constructor(instance: Instance, leftOptimal: Matching) {
    const { left, right } = instance;
    this.#instance = instance;
    this.#held = new Uint8Array(right.partner.length);
    for (const pair of leftOptimal) this.#held[left.mirror[pair]] = 1;
    this.#passedBy = int32s(right.partner.length);
    this.#cutoff = cutoffsOf(instance, 'right', leftOptimal, 'broken');

    const { load, worst } = occupancyOf(instance, 'left', leftOptimal);
    this.#worst = worst;
    this.#pointer = int32s(left.size);
    this.#finished = new Uint8Array(left.size);
    for (let agent = 0; agent < left.size; agent++) {
      this.#pointer[agent] = worst[agent] + 1;
      // An agent with a free place has the same partners in every stable matching.
      if (load[agent] === 0 || load[agent] < left.capacity[agent]) this.#finished[agent] = 1;
    }
    this.#lastOfLeft = nones(left.size);
    this.#lastOfRight = nones(right.size);
    this.#start.push(0);
  }

  run(): { rotations: Rotations; edges: Edges } {
    const { size } = this.#instance.left;
    const path = int32s(size);
    const placeOnPath = nones(size);
    let length = 0;
    for (let first = 0; first < size; first++) {
      while (!this.#finished[first]) {
        const next = length === 0 ? first : this.#displacedBy(path[length - 1]);
        if (next === NONE || this.#finished[next]) {
          // Each agent on the path waits for the one after him, so none can move.
          while (length > 0) this.#finished[path[--length]] = 1;
        } else if (placeOnPath[next] === NONE) {
          placeOnPath[next] = length;
          path[length++] = next;
        } else {
          const begin = placeOnPath[next];
          this.#apply(path, begin, length);
          while (length > begin) placeOnPath[path[--length]] = NONE;
        }
      }
    }
    const start = this.#start.view();
    const rotations = { count: start.length - 1, start, removed: this.#removed.view(), added: this.#added.view() };
    return { rotations, edges: this.#edges.view() };
  }

  /** Moves the agent's pointer on to someone who would take him, and gives the partner she would drop, if any. */
  #displacedBy(agent: number): number {
    const { left, right } = this.#instance;
    const end = left.start[agent + 1];
    let pair = this.#pointer[agent];
    while (pair < end && left.mirror[pair] >= this.#cutoff[left.partner[pair]]) pair++;
    this.#pointer[agent] = pair;
    if (pair === end) return NONE;
    const taker = left.partner[pair];
    const hasFreePlace = this.#cutoff[taker] === right.start[taker + 1];
    return hasFreePlace ? NONE : right.partner[this.#cutoff[taker]];
  }

  #apply(path: Int32Array, begin: number, end: number): void {
    const { left, right } = this.#instance;
    const rotation = this.#latestSuccessor.length;
    this.#latestSuccessor.push(NONE);

    for (let at = begin; at < end; at++) {
      const agent = path[at];
      const gained = this.#pointer[agent];
      const leaving = left.partner[this.#pointer[path[at === begin ? end - 1 : at - 1]]];
      this.#removed.push(right.mirror[this.#cutoff[leaving]]);
      this.#added.push(gained);
      this.#addEdge(this.#lastOfLeft[agent], rotation);
      this.#addEdge(this.#lastOfRight[leaving], rotation);
      this.#lastOfLeft[agent] = rotation;
      this.#lastOfRight[leaving] = rotation;
      for (let skipped = this.#worst[agent] + 1; skipped < gained; skipped++) {
        this.#addEdge(this.#passedBy[left.mirror[skipped]] - 1, rotation);
      }
    }
    this.#start.push(this.#added.length);

    for (let at = begin; at < end; at++) {
      const agent = path[at];
      const gained = this.#pointer[agent]++;
      const taker = left.partner[gained];
      this.#worst[agent] = gained;
      this.#held[left.mirror[gained]] = 1;
      let cutoff = this.#cutoff[taker];
      this.#held[cutoff] = 0;
      while (!this.#held[--cutoff]) this.#passedBy[cutoff] = rotation + 1;
      this.#cutoff[taker] = cutoff;
    }
  }

  #addEdge(from: number, to: number): void {
    if (from === NONE || this.#latestSuccessor.values[from] === to) return;
    this.#latestSuccessor.values[from] = to;
    this.#edges.add(from, to);
  }
}
