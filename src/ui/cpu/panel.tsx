import { StepBack, StepForward } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { IconButton } from '../controls/button.tsx';
import { CoreSwitch, Segmented } from '../controls/choices.tsx';
import { move } from '../debug/commands.ts';
import { useDebug } from '../debug/store.ts';
import { CoreView } from './core-view.tsx';
import './cpu.css';
import { Profile } from './profile.tsx';

const VIEWS = [
  { value: false, label: 'Core' },
  { value: true, label: 'Profile' },
];

export function CpuPanel(): ReactNode {
  const core = useDebug((state) => state.core);
  const [profile, setProfile] = useState(false);
  return (
    <>
      <div className="panel-bar">
        <Segmented label="View" value={profile} choices={VIEWS} onChange={setProfile} />
        <span className="spacer" />
        <IconButton icon={StepBack} label="One instruction back" onClick={() => void move('instruction back')} />
        <IconButton icon={StepForward} label="One instruction" onClick={() => void move('instruction')} />
        {!profile && <CoreSwitch value={core} onChange={(value) => useDebug.setState({ core: value, depth: 0 })} />}
      </div>
      {profile ? <Profile /> : <CoreView core={core} />}
    </>
  );
}
