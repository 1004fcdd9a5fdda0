import type { ReactElement } from 'react';
import { NOT_A_DEVICE } from '../../signal/text.ts';
import { FileTarget } from '../features/files/FileTarget.tsx';
import { PhysionetDialogs } from '../features/physionet/PhysionetDialogs.tsx';
import { useLab } from '../state/lab.ts';
import { deferred } from '../ui/deferred.tsx';
import { Header } from './Header.tsx';
import { LessonBar } from './lessons/Lessons.tsx';
import { Notices } from './Notices.tsx';
import './shell.css';
import { VIEWS } from './views.ts';

const PresentView = deferred(async () => (await import('../views/present/PresentView.tsx')).PresentView);

function Page(): ReactElement {
  const { View } = VIEWS[useLab((state) => state.view)];
  return (
    <div className="app">
      <Header />
      <LessonBar />
      <main className="view">
        <View />
      </main>
      <footer className="app-footer hint">
        <span>{NOT_A_DEVICE}</span>
        <span>
          Your files never leave this device.{' '}
          <a href="licences.txt" target="_blank" rel="noreferrer">
            Licences
          </a>
        </span>
      </footer>
    </div>
  );
}

export function App(): ReactElement {
  const isOnStage = useLab(({ show }) => show === 'talk' || show === 'booth');
  return (
    <>
      {isOnStage ? <PresentView /> : <Page />}
      <FileTarget />
      <PhysionetDialogs />
      <Notices />
    </>
  );
}
