<?xml version="1.0" encoding="UTF-8"?>
{% import "platform.html" as platform %}
{% set types = {"choice": "multiple_choice", "number": "numerical", "blanks": "fill_in_multiple_blanks", "essay": "essay"} %}
{% macro material(html) %}<material><mattext texttype="text/html">{{ html | trim | forceescape }}</mattext></material>{% endmacro %}
{% macro field(label, entry) %}<qtimetadatafield><fieldlabel>{{ label }}</fieldlabel><fieldentry>{{ entry }}</fieldentry></qtimetadatafield>{% endmacro %}
{% macro full_marks() %}
            <respcondition continue="No">
              <conditionvar>
{{ caller() }}              </conditionvar>
              <setvar action="Set" varname="SCORE">100</setvar>
            </respcondition>
{% endmacro %}
{% macro asked(group, case) %}
{{ platform.opening(case, "%24IMS-CC-FILEBASE%24/images") | without_blanks }}
{% for letter, part in case.pieces().items() if letter %}
{{ case | part_question(letter) | plain_html | without_blanks }}
{% if part is by_hand %}
{{ platform.answer_comes_next() }}
{% elif group.kind == "blanks" %}
<p>Round it to the nearest {{ part | right_bands | rounding_step }}: [part_{{ letter }}] {{ part | unit }}</p>
{% endif %}
{% endfor %}
{% if group.kind == "blanks" %}
<p>Round only what you type, exactly as each part says: more digits are marked wrong. Type the number alone, with no unit. Use a decimal point, with no commas and no power of ten, as in 1234.5.</p>
{% elif group.kind == "number" %}
{{ platform.how_to_type() }}
{% endif %}
{% endmacro %}
<questestinterop xmlns="http://www.imsglobal.org/xsd/ims_qtiasiv1p2">
  <assessment ident="{{ name }}" title="{{ title }}">
    <qtimetadata>{{ field("cc_maxattempts", 1) }}</qtimetadata>
    <section ident="root_section">
{% for group in groups %}
{% set section = name ~ "-" ~ group.number ~ group.letter %}
      <section ident="{{ section }}" title="{{ platform.title(group, 1) if group.letter else group.problem.name }}">
        <selection_ordering>
          <selection>
            <selection_number>1</selection_number>
            <selection_extension><points_per_item>{{ group.points | number }}</points_per_item></selection_extension>
          </selection>
        </selection_ordering>
{% for version, case in group.versions %}
{% set item = section ~ "-" ~ version %}
        <item ident="{{ item }}" title="{{ platform.title(group, version) }}">
          <itemmetadata>
            <qtimetadata>
              {{ field("question_type", types[group.kind] ~ "_question") }}
              {{ field("points_possible", group.points | number) }}
              {{ field("original_answer_ids", item ~ "-" ~ case.lettered | join("," ~ item ~ "-") if case is concept else "") }}
              {{ field("assessment_question_identifierref", item ~ "-ref") }}
            </qtimetadata>
          </itemmetadata>
          <presentation>
            {{ material(platform.essay(group) if group.kind == "essay" else asked(group, case)) }}
{% if group.kind == "choice" %}
            <response_lid ident="response1" rcardinality="Single">
              <render_choice>
{% for letter, option in case.lettered.items() %}
                <response_label ident="{{ item }}-{{ letter }}">{{ material(option.words | harmless | plain_html) }}</response_label>
{% endfor %}
              </render_choice>
            </response_lid>
{% elif group.kind == "blanks" %}
{# Canvas's importer takes every choice here for a right answer. #}
{% for letter, part in (case | calculated).items() %}
            <response_lid ident="response_part_{{ letter }}">
              <material><mattext>part_{{ letter }}</mattext></material>
              <render_choice>
{% for typed in part | right_bands | spellings %}
                <response_label ident="{{ item }}-{{ letter }}{{ loop.index }}"><material><mattext texttype="text/plain">{{ typed }}</mattext></material></response_label>
{% endfor %}
              </render_choice>
            </response_lid>
{% endfor %}
{% elif group.kind == "number" %}
            <response_str ident="response1" rcardinality="Single">
              <render_fib fibtype="Decimal"><response_label ident="answer1"/></render_fib>
            </response_str>
{% else %}
            <response_str ident="response1" rcardinality="Single">
              <render_fib><response_label ident="answer1" rshuffle="No"/></render_fib>
            </response_str>
{% endif %}
          </presentation>
          <resprocessing>
            <outcomes><decvar maxvalue="100" minvalue="0" varname="SCORE" vartype="Decimal"/></outcomes>
{% if group.kind == "choice" %}
{% call full_marks() %}
                <varequal respident="response1">{{ item }}-{{ case.answer }}</varequal>
{% endcall %}
{% elif group.kind == "blanks" %}
{% for letter in case | calculated %}
            <respcondition>
              <conditionvar><varequal respident="response_part_{{ letter }}">{{ item }}-{{ letter }}1</varequal></conditionvar>
              <setvar varname="SCORE" action="Add">{{ "%.2f" % (100 / loop.length) }}</setvar>
            </respcondition>
{% endfor %}
{% elif group.kind == "number" %}
{# Canvas's importer gives full marks to every range, so no slip is here. #}
{% for value, margin in (case | calculated).values() | first | right_bands %}
{% call full_marks() %}
                <or>
                  <varequal respident="response1">{{ value | number }}</varequal>
                  <and>
                    <vargte respident="response1">{{ (value - margin) | number }}</vargte>
                    <varlte respident="response1">{{ (value + margin) | number }}</varlte>
                  </and>
                </or>
{% endcall %}
{% endfor %}
{% else %}
            <respcondition continue="No"><conditionvar><other/></conditionvar></respcondition>
{% endif %}
          </resprocessing>
        </item>
{% endfor %}
      </section>
{% endfor %}
    </section>
  </assessment>
</questestinterop>
