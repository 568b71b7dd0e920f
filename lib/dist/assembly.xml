<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>distribution</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>${project.basedir}/../../saccade</source>
      <fileMode>0755</fileMode>
    </file>
  </files>

  <fileSets>
    <fileSet>
      <directory>${project.basedir}/../..</directory>
      <outputDirectory>.</outputDirectory>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
      <includes>
        <include>saccade.cmd</include>
        <include>*.md</include>
        <include>*.cff</include>
        <include>LICENSE</include>
        <include>configs/**</include>
        <include>data/**</include>
        <include>docs/**</include>
        <include>kernels/**</include>
        <include>notebooks/**</include>
        <include>tools/**</include>
      </includes>
      <excludes>
        <exclude>**/.ipynb_checkpoints/**</exclude>
        <exclude>**/__pycache__/**</exclude>
        <exclude>**/OUTPUT/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>

  <!-- Of each module in this build, what the launcher takes from target/ in a checkout. -->
  <moduleSets>
    <moduleSet>
      <useAllReactorProjects>true</useAllReactorProjects>
      <excludes>
        <exclude>org.saccade:saccade-parent</exclude>
        <exclude>org.saccade:saccade-core</exclude>
        <exclude>org.saccade:saccade-bench</exclude>
        <exclude>org.saccade:saccade-dist</exclude>
      </excludes>
      <sources>
        <outputDirectoryMapping>lib/${module.basedir.name}</outputDirectoryMapping>
        <fileSets>
          <fileSet>
            <directory>${build.folder}</directory>
            <fileMode>0644</fileMode>
            <directoryMode>0755</directoryMode>
            <includes>
              <include>*.jar</include>
              <include>lib/*.jar</include>
            </includes>
            <excludes>
              <exclude>*-sources.jar</exclude>
              <exclude>*-javadoc.jar</exclude>
            </excludes>
          </fileSet>
        </fileSets>
      </sources>
    </moduleSet>
  </moduleSets>
</assembly>
