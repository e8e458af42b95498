import { finder } from '../subcommand.js';
import { editingOptions } from './editing.js';
import { facts } from './facts.js';
import { fileOptions } from './file.js';
import { interfaceOptions } from './interface.js';
import { layoutOptions } from './layout.js';

export const options = [...fileOptions, ...editingOptions, ...layoutOptions, ...interfaceOptions, ...facts];

export const findOption = finder(options);
