import type { SkillEntry } from './api';

/** The skills that hold every typed word, by category. Like agents, it reads "data" and "Data" as one. */
export function byCategory(skills: SkillEntry[], typed: string): [string, SkillEntry[]][] {
  const words = typed.toLowerCase().split(/\s+/);
  const groups = new Map<string, [string, SkillEntry[]]>();
  for (const skill of [...skills].sort((a, b) => a.name.localeCompare(b.name))) {
    const text = `${skill.name} ${skill.id} ${skill.category} ${skill.description}`.toLowerCase();
    if (!words.every((word) => text.includes(word))) continue;
    const key = skill.category.toLowerCase();
    const group = groups.get(key) ?? [skill.category, []];
    group[1].push(skill);
    groups.set(key, group);
  }
  return [...groups.values()].sort(([a], [b]) => a.localeCompare(b));
}
