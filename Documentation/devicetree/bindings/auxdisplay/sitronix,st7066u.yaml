# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U character LCD on GPIO lines

maintainers:
  - St7066u maintainers <maintainers@users.noreply.st7066u.example>

description:
  A character LCD whose ST7066U or HD44780 controller is wired to GPIO lines, or
  an OLED whose WS0010 is.

# A WS0010 that has an address is behind a backpack.
select:
  properties:
    compatible:
      contains:
        enum:
          - sitronix,st7066u
          - winstar,ws0010
    reg: false
  required:
    - compatible

allOf:
  - $ref: sitronix,st7066u-common.yaml#

properties:
  compatible:
    enum:
      - sitronix,st7066u
      - winstar,ws0010

  data-gpios:
    description: DB4 to DB7, or DB0 to DB7.
    oneOf:
      - minItems: 4
        maxItems: 4
      - minItems: 8
        maxItems: 8

  enable-gpios:
    minItems: 1
    items:
      - description: E, of the top two rows if there are two controllers
      - description: E of the bottom two rows

  rs-gpios:
    description: RS.
    maxItems: 1

  rw-gpios:
    description: R/W, unless it is tied low.
    maxItems: 1

required:
  - compatible
  - data-gpios
  - enable-gpios
  - rs-gpios

dependencies:
  sitronix,read-enable: [rw-gpios]

unevaluatedProperties: false

examples:
  - |
    auxdisplay {
        compatible = "sitronix,st7066u";
        data-gpios = <&gpio 6 0>, <&gpio 13 0>, <&gpio 19 0>, <&gpio 26 0>;
        enable-gpios = <&gpio 21 0>;
        rs-gpios = <&gpio 20 0>;
        backlight-gpios = <&gpio 12 0>;
        display-width-chars = <20>;
        display-height-chars = <4>;
    };
