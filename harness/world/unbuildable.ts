/** This machine or this gpg cannot build the scenario. The result is a skip with this reason. */
export class Unbuildable extends Error {
  /** Installing something would help, so CI counts it as a failure. */
  readonly missingTool: boolean;

  constructor(reason: string, { missingTool = false } = {}) {
    super(reason);
    this.name = 'Unbuildable';
    this.missingTool = missingTool;
  }
}
