// The bodies and faces of a finer level. Its grid is too large to hold a word for each node, so the words are kept by
// tile, and the faces are listed only where a block has come to lie. Cells here are numbered as on the whole grid.
import type { Raster } from '../../geometry/raster.ts';
import { cellAt, forEachPosition, positionOf, type Grid } from '../../lbm/grid.ts';
import { createMask, isSolid, outsideWord, rimBit, solidWord, type MaskView } from '../../lbm/link-mask.ts';
import { BLOCK, tilesOf } from '../../lbm/pool.ts';
import { bodyLinks } from '../boundaries/body-links.ts';
import { rastersOf } from '../boundaries/rasters.ts';
import { faceNodeLister } from '../boundaries/face-nodes.ts';
import type { ShutTest } from '../boundaries/inlets.ts';
import { ListCollector, type BoundaryList } from '../boundaries/lists.ts';
import { facesAt, faceWord } from '../boundaries/mask.ts';
import { inSlices } from '../breathe.ts';
import type { Plan } from '../plan.ts';
import { ROLE, type BlockPattern } from './block-pattern.ts';
import type { Block } from './blocks.ts';

/** A boundary list, packed once so that each mesh need only pick from it. */
export interface ListPiece extends Omit<BoundaryList, 'links'> {
  readonly entries: Uint32Array;
  readonly records: Float64Array;
}

/** The mask and the roles of a block's nodes, as whole words, which are quicker to copy. */
export interface BlockNodes {
  readonly mask: Int32Array;
  readonly roles: Int32Array;
}

export interface BlockWalls {
  /** Of the link mask, for each node of the block. Missing where all are zero. */
  readonly words?: Uint32Array;
  readonly faces: readonly ListPiece[];
}

export function isOnSeam({ periodic, size }: Grid, x: number): boolean {
  return periodic[0]! && (x === 0 || x === size[0]! - 1);
}

export function pieceOf({ links, ...list }: BoundaryList): ListPiece {
  return { ...list, ...links.pack() };
}

export class LevelWalls {
  readonly rasters: readonly Raster[];
  readonly mask: MaskView = new Proxy({}, { get: (_, cell) => this.#wordOf(Number(cell)) });
  readonly bodies: ListPiece;
  readonly #plan: Plan;
  readonly #tiles: Grid;
  readonly #bodyWords = new Map<number, Uint32Array>();
  readonly #byTile = new Map<number, BlockWalls>();
  readonly #openNodes = new WeakMap<BlockPattern, BlockNodes>();
  readonly #walledNodes = new Map<number, BlockNodes & { readonly pattern: BlockPattern }>();
  readonly #listFaceNode: ReturnType<typeof faceNodeLister>;

  /** An inlet is shut wherever it is on the base grid, which alone can tell whether a pocket is sealed. */
  static async create(plan: Plan, base: Plan, isShutOnBase: ShutTest): Promise<LevelWalls> {
    const ratio = base.map.spacing / plan.map.spacing;
    const { size, periodic } = base.map.grid;
    const isShut: ShutTest = (face, cell) => {
      const nearest = positionOf(plan.map.grid, cell).map(
        (n, axis) => Math.round(n / ratio) % (periodic[axis] ? size[axis]! : Infinity),
      );
      return isShutOnBase(face, cellAt(base.map.grid, nearest));
    };
    return new LevelWalls(plan, await inSlices(rastersOf(plan)), isShut);
  }

  private constructor(plan: Plan, rasters: readonly Raster[], isShut: ShutTest) {
    this.#plan = plan;
    this.rasters = rasters;
    this.#tiles = tilesOf(plan.map.grid);
    const solid = solidWord(plan.model.lattice);
    for (const { links, solidCells } of rasters) {
      for (const { cell, direction } of links) this.#cut(cell, 1 << direction);
      for (const cell of solidCells) this.#cut(cell, solid);
    }
    this.bodies = pieceOf(bodyLinks(plan, this.mask, rasters));
    this.#listFaceNode = faceNodeLister(plan, this.mask, isShut);
  }

  of(block: Block): BlockWalls {
    let walls = this.#byTile.get(block.tile);
    if (!walls) this.#byTile.set(block.tile, (walls = this.#wallsOf(block)));
    return walls;
  }

  nodesOf(block: Block): BlockNodes {
    const { tile, pattern, x } = block;
    const { grid } = this.#plan.map;
    if (!this.of(block).words && !isOnSeam(grid, BLOCK * x) && !isOnSeam(grid, BLOCK * x + BLOCK - 1)) {
      if (!this.#openNodes.has(pattern)) this.#openNodes.set(pattern, this.#nodesOf(block));
      return this.#openNodes.get(pattern)!;
    }
    if (this.#walledNodes.get(tile)?.pattern !== pattern)
      this.#walledNodes.set(tile, { ...this.#nodesOf(block), pattern });
    return this.#walledNodes.get(tile)!;
  }

  /** Nodes outside the level's region are solid to every kernel, but the links that lead to them are not cut. */
  #nodesOf(block: Block): BlockNodes {
    const [{ lattice }, { words }] = [this.#plan.model, this.of(block)];
    const roles = block.pattern.roles.slice();
    const mask = createMask(lattice, roles.length).fill(outsideWord(lattice));
    roles.forEach((role, node) => {
      if (role === ROLE.outside) return;
      const links = words?.[node] ?? 0;
      mask[node] = links | (role & ROLE.rim ? 1 << rimBit(lattice) : 0);
      if (links !== 0 || isOnSeam(this.#plan.map.grid, BLOCK * block.x + (node % BLOCK)))
        roles[node]! |= ROLE.special;
    });
    return { mask: new Int32Array(mask.buffer), roles: new Int32Array(roles.buffer) };
  }

  #wallsOf({ tile, x, y, z }: Block): BlockWalls {
    const { grid } = this.#plan.map;
    const low = [x, y, z].slice(0, grid.size.length).map((place) => BLOCK * place);
    const high = low.map((start, axis) => Math.min(start + BLOCK, grid.size[axis]!));
    const onBodies = this.#bodyWords.get(tile);
    if (
      facesAt(grid, low).length +
        facesAt(
          grid,
          high.map((end) => end - 1),
        ).length ===
      0
    )
      return { words: onBodies, faces: [] };

    const words = onBodies?.slice() ?? new Uint32Array(BLOCK ** low.length);
    const lists = new ListCollector();
    forEachPosition(low, high, (position) => {
      if (position.every((n, axis) => n > 0 && n < grid.size[axis]! - 1)) return;
      const [faces, cell] = [facesAt(grid, position), cellAt(grid, position)];
      const { node } = this.#locate(cell);
      words[node]! |= faceWord(this.#plan.model.lattice, faces);
      if (faces.length > 0 && !isSolid(words, node)) this.#listFaceNode(lists, position, cell, faces);
    });
    return { words, faces: lists.inOrder().map(pieceOf) };
  }

  #locate(cell: number): { tile: number; node: number } {
    const { size, strides } = this.#plan.map.grid;
    let [tile, node] = [0, 0];
    for (let axis = 0; axis < size.length; axis++) {
      const coordinate = Math.floor(cell / strides[axis]!) % size[axis]!;
      tile += Math.floor(coordinate / BLOCK) * this.#tiles.strides[axis]!;
      node += (coordinate % BLOCK) * BLOCK ** axis;
    }
    return { tile, node };
  }

  #cut(cell: number, links: number): void {
    const { tile, node } = this.#locate(cell);
    let words = this.#bodyWords.get(tile);
    if (!words) this.#bodyWords.set(tile, (words = new Uint32Array(BLOCK ** this.#tiles.size.length)));
    words[node]! |= links;
  }

  #wordOf(cell: number): number {
    const { map, model } = this.#plan;
    const { tile, node } = this.#locate(cell);
    const faces = facesAt(map.grid, positionOf(map.grid, cell));
    return (this.#bodyWords.get(tile)?.[node] ?? 0) | (faces.length > 0 ? faceWord(model.lattice, faces) : 0);
  }
}
