# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/sitronix,st7066u-pcf8574.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sitronix ST7066U character LCD behind a PCF8574 or an MCP23008

maintainers:
  - St7066u maintainers <maintainers@users.noreply.st7066u.example>

description:
  A character LCD with an I2C "backpack". The pins are the expander's. The
  defaults are those of most boards with a PCF8574, and of Adafruit's with an
  MCP23008.

# A WS0010 that has no address is on GPIO lines.
select:
  properties:
    compatible:
      contains:
        enum:
          - sitronix,st7066u-mcp23008
          - sitronix,st7066u-pcf8574
          - winstar,ws0010
  required:
    - compatible
    - reg

allOf:
  - $ref: sitronix,st7066u-common.yaml#
  - if:
      properties:
        compatible:
          const: sitronix,st7066u-mcp23008
    then:
      properties:
        sitronix,read-enable: false

properties:
  compatible:
    description: A WS0010 OLED is behind a PCF8574.
    enum:
      - sitronix,st7066u-mcp23008
      - sitronix,st7066u-pcf8574
      - winstar,ws0010

  reg:
    maxItems: 1

  sitronix,data-pins:
    description: DB4 to DB7; by default 4 to 7, or on an MCP23008 3 to 6.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 4
    maxItems: 4
    items:
      maximum: 7

  sitronix,enable-pins:
    description:
      E; 2 by default. A second is for the bottom two rows, and R/W is then
      taken to be tied low.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 2
    items:
      maximum: 7

  sitronix,rs-pin:
    description: RS; by default 0, or on an MCP23008 1.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  sitronix,rw-pin:
    description: R/W; by default 1, or on an MCP23008 tied low.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  sitronix,backlight-pin:
    description:
      The backlight's switch, or the pin that is left over; by default 3, or on
      an MCP23008 7.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7

  sitronix,backlight-active-low:
    description: The backlight is on while its pin is low.
    type: boolean

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@27 {
            compatible = "sitronix,st7066u-pcf8574";
            reg = <0x27>;
            display-width-chars = <16>;
            display-height-chars = <2>;
        };
    };
