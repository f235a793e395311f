import { getDocument, GlobalWorkerOptions, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import workerUrl from 'pdfjs-dist/legacy/build/pdf.worker.min.mjs?url';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { messageOf, notify } from '../../service/notices.ts';

GlobalWorkerOptions.workerSrc = workerUrl;

/** Canvas pixels for each point of the page. */
const SCALE = 2;

/** Drawn only once it is near the view, since a briefing may have hundreds of pages. */
function PdfPage({ page }: { page: PDFPageProxy }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const target = canvas.current;
    if (!target) return;
    const observer = new IntersectionObserver(
      (entries) => {
        if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
        observer.disconnect();
        const viewport = page.getViewport({ scale: SCALE });
        Object.assign(target, { width: viewport.width, height: viewport.height });
        const canvasContext = target.getContext('2d');
        // Drawing is cut short when a newer preview replaces this one, which is no fault.
        if (canvasContext) page.render({ canvasContext, viewport }).promise.catch(() => undefined);
      },
      { root: target.closest('.scroll'), rootMargin: '100%' },
    );
    observer.observe(target);
    return () => observer.disconnect();
  }, [page]);
  const [, , width, height] = page.view;
  return (
    <canvas
      ref={canvas}
      style={{ aspectRatio: width / height }}
      role="img"
      aria-label={`Page ${page.pageNumber}`}
    />
  );
}

/** The very bytes that will be saved, page by page. */
export default function PdfPreview({ bytes }: { bytes: Uint8Array }): ReactNode {
  const [pages, setPages] = useState<PDFPageProxy[]>();
  useEffect(() => {
    // The library takes the buffer away to its worker, so it gets a copy.
    const loading = getDocument({ data: bytes.slice(), isEvalSupported: false });
    loading.promise
      .then((pdf) => Promise.all(Array.from({ length: pdf.numPages }, (_, index) => pdf.getPage(index + 1))))
      .then(setPages, (error: unknown) => {
        if (loading.destroyed) return;
        setPages([]);
        notify(`The preview could not be drawn: ${messageOf(error)}`, 'alert');
      });
    return () => void loading.destroy();
  }, [bytes]);
  if (!pages) return <div className="card placeholder" aria-busy />;
  return (
    <div className="pdf-pages">
      {pages.map((page) => (
        <PdfPage key={page.pageNumber} page={page} />
      ))}
    </div>
  );
}
