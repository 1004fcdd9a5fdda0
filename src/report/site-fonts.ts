// The report's fonts as the built app serves them. `cli/report.ts` reads the same files from disk.
import regular from '@expo-google-fonts/inter/400Regular/Inter_400Regular.ttf?url';
import bold from '@expo-google-fonts/inter/600SemiBold/Inter_600SemiBold.ttf?url';
import fallback from '@fontsource/unifontex/files/unifontex-latin-400-normal.woff?url';
import { InputError } from '../signal/errors.ts';
import type { FontSource } from './fonts.ts';

export const siteFonts: FontSource = async (name) => {
  const response = await fetch({ regular, bold, fallback }[name]).catch(() => null);
  if (!response?.ok) throw new InputError('The report’s font could not be loaded. Check the connection and try again.');
  return new Uint8Array(await response.arrayBuffer());
};
