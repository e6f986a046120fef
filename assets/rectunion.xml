<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-rectunion">
    <comment>Rectunion document</comment>
    <sub-class-of type="text/plain"/>
    <icon name="rectunion"/>
    <glob pattern="*.rects"/>
    <magic>
      <match type="string" offset="0" value="rectunion document "/>
    </magic>
  </mime-type>
</mime-info>
