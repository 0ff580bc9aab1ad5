<?xml version="1.0" encoding="UTF-8"?>
{% import "platform.html" as platform %}
{% set types = {"choice": "multichoice", "number": "numerical", "blanks": "cloze", "essay": "essay"} %}
{% macro html(source) %}<text>{{ source | plain_html | forceescape }}</text>{% endmacro %}
{% macro numerical(fraction, band, feedback="") %}
    <answer fraction="{{ fraction }}">
      <text>{{ band.value | number }}</text>
      <tolerance>{{ band.margin | number }}</tolerance>
      <feedback format="html">{{ html(feedback | harmless) }}</feedback>
    </answer>
{% endmacro %}
{# As in {2:NUMERICAL:=20:0.2~%0%40:0.4#Feedback on a slip.} #}
{% macro box(part, weight) %}
{{ "{" }}{{ weight }}:NUMERICAL:
{%- for value, margin in part | right_bands %}{{ "~" if not loop.first }}={{ value | number }}:{{ margin | number }}{% endfor %}
{%- for (value, margin), words in part | slip_bands %}~%0%{{ value | number }}:{{ margin | number }}#{{ words | cloze_feedback }}{% endfor %}
{{- "}" }}
{%- endmacro %}
{% macro cloze(case, weight_of) %}
{{ platform.opening(case, "@@PLUGINFILE@@") | without_cloze_syntax }}
{% for letter, part in case.pieces().items() %}
{{ case | part_question(letter) | plain_html | without_cloze_syntax }}
{% if part is by_hand %}
{{ platform.answer_comes_next() }}
{% else %}
<p>{{ box(part, weight_of[letter]) }} {{ part | unit }}</p>
{% endif %}
{% endfor %}
{% endmacro %}
{% macro asked(group, case) %}
{% if group.kind == "essay" %}
{{ platform.essay(group) }}
{% elif group.kind == "blanks" %}
{{ cloze(case, weights(case)) }}
{% else %}
{{ platform.opening(case, "@@PLUGINFILE@@") }}
{% endif %}
{% if group.kind in ("number", "blanks") %}
{{ platform.how_to_type() }}
{% endif %}
{% endmacro %}
<quiz>
{% for group in groups %}
  <question type="category">
    <category><text>$course$/{{ name }}/{{ "%02d" % group.number }}{{ group.letter }} {{ group.problem.name }}</text></category>
  </question>
{% for version, case in group.versions %}
  <question type="{{ types[group.kind] }}">
    <name><text>{{ platform.title(group, version) }}</text></name>
    <questiontext format="html">
      <text>{{ asked(group, case) | trim | forceescape }}</text>
{% if case.figure and group.kind != "essay" %}
      <file name="{{ case.figure | figure_file }}" path="/" encoding="base64">{{ case.figure.data_uri.partition(",")[2] }}</file>
{% endif %}
    </questiontext>
    <defaultgrade>{{ group.points | number }}</defaultgrade>
{% if group.kind == "choice" %}
    <single>true</single>
    <shuffleanswers>false</shuffleanswers>
    <answernumbering>abc</answernumbering>
{% for letter, option in case.lettered.items() %}
{# The right option's reason is the solution. #}
    <answer fraction="{{ 100 if letter == case.answer else 0 }}" format="html">
      {{ html(option.words | harmless) }}
      <feedback format="html">{{ html("" if letter == case.answer else option.why | harmless) }}</feedback>
    </answer>
{% endfor %}
{% elif group.kind == "number" %}
{% for band in case | right_bands %}{{ numerical(100, band) }}{% endfor %}
{% for band, words in case | slip_bands %}{{ numerical(0, band, words) }}{% endfor %}
{% elif group.kind == "essay" %}
    <responseformat>editor</responseformat>
{% endif %}
  </question>
{% endfor %}
{% endfor %}
</quiz>
