package dev.rondo.skills;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Skills as a zip of Agent Skills folders. */
final class SkillExport {
  private SkillExport() {}

  static void write(Skills skills, List<String> ids, OutputStream out) throws IOException {
    Set<String> folders = new HashSet<>();
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      for (String id : ids) {
        Skill skill = skills.get(id);
        String folder = SkillNames.unused(SkillNames.kebab(skill.name()), "-", folders::contains);
        folders.add(folder);
        Map<String, String> files = new LinkedHashMap<>();
        files.put("SKILL.md", AgentSkillsForm.export(SkillText.parse(skill.source()), folder));
        files.putAll(skills.files(id));
        for (Map.Entry<String, String> file : files.entrySet()) {
          zip.putNextEntry(new ZipEntry(folder + "/" + file.getKey()));
          zip.write(file.getValue().getBytes(UTF_8));
        }
      }
    }
  }
}
