import { expect, test } from 'vitest';
import { BLANK, bodyOf, clashesOf, NO_EDIT, withChanges } from './values';

const edit = withChanges(NO_EDIT, BLANK, { role: 'Mine' });

test('only a field that both have changed, and differently, clashes', () => {
  expect(clashesOf(edit, { ...BLANK, skills: ['closing'], max_turns: '7' })).toEqual([]);
  expect(clashesOf(edit, { ...BLANK, role: 'Mine' })).toEqual([]);
  expect(clashesOf(edit, { ...BLANK, role: 'Theirs' })).toEqual(['role']);
});

test('typing on does not hide a clash', () => {
  const theirs = { ...BLANK, role: 'Theirs' };
  expect(clashesOf(withChanges(edit, theirs, { role: 'Mine too' }), theirs)).toEqual(['role']);
});

test('a change that was taken back is no change', () => {
  expect(withChanges(edit, BLANK, { role: '' }).to).toEqual({});
});

test('saving the old default agent does not make it the default again', () => {
  expect(bodyOf({ ...BLANK, default: true }, edit.to).default).toBeUndefined();
  expect(bodyOf(BLANK, { default: true }).default).toBe(true);
});
