/** The whole page takes dropped files. */
export function onFileDrop(take: (file: File) => Promise<void>): void {
  const highlight = (isOver: boolean) => document.body.classList.toggle('dropping', isOver);
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', () => highlight(false));
  addEventListener('drop', async (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    highlight(false);
    for (const file of [...event.dataTransfer!.files]) await take(file);
  });
}
