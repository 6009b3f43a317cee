import type { ReactNode } from 'react';
import { closeDialog, Modal } from '../controls/Modal.tsx';
import { openModelDialog, useModelFile } from './model-store.ts';
import './model.css';
import { ModelPlacer } from './ModelPlacer.tsx';
import { useModel } from './use-model.ts';

export default function ModelDialog(): ReactNode {
  const { file, serial } = useModelFile();
  return file && <ModelImport key={serial} file={file} />;
}

function ModelImport({ file }: { readonly file: File }): ReactNode {
  const { progress, model, error, mayRetry } = useModel(file);
  const cancel = (
    <button type="button" className="button" onClick={closeDialog}>
      Cancel
    </button>
  );
  return (
    <Modal title="Import a model" description={`${file.name} is read on this device. Nothing is uploaded.`}>
      {model ? (
        <ModelPlacer model={model}>{cancel}</ModelPlacer>
      ) : error ? (
        <>
          {' '}
          <p className="risky model-refusal" role="alert">
            {error}
          </p>
          {mayRetry && (
            <div className="buttons">
              <button type="button" className="button primary" onClick={() => openModelDialog(file)}>
                Try again
              </button>
              {cancel}
            </div>
          )}
        </>
      ) : (
        <div className="job-bar">
          <progress value={progress} aria-label="Reading the model" />
          {cancel}
        </div>
      )}
    </Modal>
  );
}
