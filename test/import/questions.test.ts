/** Files that can be read in several ways: what is asked, and where the answers lead. */
import { describe, expect, test } from 'vitest';
import { answering, attempt } from '../support/answering.ts';
import { call } from '../support/call.ts';
import { workbook } from '../support/forms.ts';
import { randomFrom } from '../support/generators/random.ts';
import { forRandoms } from '../support/properties.ts';

const LISTS = { mia: ['pier', 'mill'], noé: ['mill', 'pier'], uma: ['pier'] };
const CHOICES = 'Pupil,Choice 1,Choice 2\nmia,pier,mill\nnoé,mill,pier\numa,pier,\n';
const RANKINGS = 'School,1st,2nd,3rd\npier,uma,noé,mia\nmill,mia,noé,\n';
const RANKED = { pier: ['uma', 'noé', 'mia'], mill: ['mia', 'noé'] };
const SEATS = 'School,Seats\npier,2\nmill,3\n';
const RANKS = 'The numbers are ranks';

/** What is sent, the answers that are given, and what the result has beside `LISTS`. */
const CASES = {
  'a clean set of files': [{ left: CHOICES, right: RANKINGS, capacities: SEATS }, [], { right: RANKED, questions: [] }],
  'unknown labels that head both files': [
    {
      left: 'hakija,kohde,sija\nmia,pier,1\nmia,mill,2\nnoé,mill,1\nnoé,pier,2\numa,pier,1\n',
      right: 'kohde,hakija,sija\npier,uma,1\npier,noé,2\npier,mia,3\nmill,mia,1\nmill,noé,2\n',
    },
    [],
    { right: RANKED },
  ],
  'a number beside the choices': [{ left: 'mia,pier,mill,14\nnoé,mill,pier,9\numa,pier,,11\n' }, [], {}],
  'a number beside the choices that is a grade': [
    { left: 'mia,14,pier,mill\nnoé,9,mill,pier\numa,11,pier\n' },
    ['prefers the highest'],
    { right: { pier: ['mia', 'uma', 'noé'], mill: ['mia', 'noé'] } },
  ],
  'lists padded with -1': [{ left: CHOICES.replace('uma,pier,', 'uma,pier,-1') }, [], {}],
  'a second grid': [
    { left: 'Name,Mood [Mon],Mood [Tue],Order [pier],Order [mill]\nmia,3,4,1,2\nnoé,5,1,2,1\numa,2,2,1,\n' },
    [RANKS],
    {},
  ],
  'a column of limits in a matrix': [
    { left: 'Site,Capacity,mia,noé,uma\npier,2,1,2,1\nmill,3,2,1,\n', leftRows: 'right' },
    [RANKS, 'Yes'],
    { capacities: { right: { pier: 2, mill: 3 } } },
  ],
  'section headings': [
    { left: CHOICES.replace('mia', 'Year 7:,,\nmia').replace('uma', 'Year 8:,,\numa') },
    ['Headings'],
    {},
  ],
  'a misspelt choice with no file of places': [{ left: CHOICES.replace('uma,pier', 'uma,peir') }, ['Yes'], {}],
  'a misspelt choice beside a file of places': [
    { left: CHOICES.replace('uma,pier', 'uma,peir'), capacities: SEATS },
    ['Read "peir" as "pier"'],
    {},
  ],
  'a rare choice that is another word': [
    { left: 'mia,North\nnoé,North\numa,South\n' },
    [],
    { left: { mia: ['North'], noé: ['North'], uma: ['South'] }, questions: [] },
  ],
  "seats with no header beside a form's grid": [
    { left: 'Name,Order [pier],Order [mill]\nmia,1,2\nnoé,2,1\numa,1,\n', capacities: 'pier,2\nmill,1\n' },
    [RANKS],
    { capacities: { right: { pier: 2, mill: 1 } } },
  ],
  'a second reply above the first, with the month first': [
    {
      left: 'Timestamp,Name,Choice 1\n9/22/2026 1:00:00 PM,mia,pier\n9/22/2026 11:00:00 AM,mia,mill\n9/3/2026 8:00:00 PM,mia,dock\n',
    },
    [],
    { left: { mia: ['pier'] } },
  ],
  'a second reply, whose other columns count too': [
    {
      left: 'Timestamp,Name,Merit,Party size,Pre-assigned,Choice 1\n2027-01-09 10:00,mia,1,,,pier\n2027-01-02 10:00,mia,9,2,pier,pier\n2027-01-03 10:00,uma,5,3,pier,pier\n2027-01-04 10:00,uma,5,,,pier\n',
      priorityColumn: 'Merit',
      sizeColumn: 'Party size',
      fixedColumn: 'Pre-assigned',
    },
    [],
    { left: { mia: ['pier'], uma: ['pier'] }, right: { pier: ['mia', 'uma'] } },
  ],
  'a second reply that takes a category back': [
    { left: 'Name,Sibling,Choice 1\nmia,yes,pier\numa,yes,pier\nmia,no,pier\n', categoryColumns: 'Sibling' },
    [],
    { left: { mia: ['pier'], uma: ['pier'] }, questions: [], rules: { categories: { Sibling: ['uma'] } } },
  ],
  'a second reply above the first, in a grid': [
    {
      left: 'Name,Lähetetty,pier,mill\nmia,2027-01-09 10:00,1,2\nnoé,2027-01-05 10:00,2,1\nmia,2027-01-02 10:00,2,1\numa,2027-01-01 10:00,1,\n',
      capacities: SEATS,
      leftLayout: 'ranks',
    },
    [],
    {},
  ],
  'a name only on the first of its rows': [
    { left: 'Pupil,School,Rank\nmia,pier,1\n,mill,2\nnoé,mill,1\n,pier,2\numa,pier,1\n' },
    ['The same as in the row above'],
    {},
  ],
  'an abandoned reply, among replies that are numbered with gaps': [
    { left: 'Reply ID,Nimi,Choice 1,Choice 2\n1,mia,pier,mill\n2,noé,mill,pier\n4,,,\n7,uma,pier,\n' },
    ['"Nimi"'],
    {},
  ],
  'a form that was opened again and left empty': [{ left: `${CHOICES}mia,,\n` }, ['The one with choices'], {}],
  'a surname after a label in another language': [
    { left: 'Tunnus,Surname,Choice 1,Choice 2\nmia,Aho,pier,mill\nnoé,Roy,mill,pier\numa,Rao,pier,\n' },
    ['"Tunnus" with "Surname"'],
    { left: { 'mia Aho': LISTS.mia, 'noé Roy': LISTS.noé, 'uma Rao': LISTS.uma } },
  ],
  'counts under a grid': [
    { left: 'Name,pier,mill\nmia,1,2\nnoé,2,1\numa,1,\n,,\nFirsts,2,1\n' },
    [RANKS, 'Counts or notes'],
    {},
  ],
  'a table for each class': [
    { left: 'Class 7a\nName,1st,2nd\nmia x,pier,mill\nnoé x,mill,pier\nClass 7b\nName,1st,2nd\numa x,pier\n' },
    ['Headings'],
    { left: { 'mia x': LISTS.mia, 'noé x': LISTS.noé, 'uma x': LISTS.uma } },
  ],
  'choices with their titles': [
    {
      left: 'Name,1st,2nd\nmia,pier - Boats,mill (3 seats)\nnoé,mill (3 seats),pier - Boats\numa,pier - Boats,\n',
      capacities: SEATS,
    },
    ['Read "pier - Boats" as "pier"'],
    {},
  ],
  'seats in all and seats that are left': [
    { left: CHOICES, capacities: 'School,Capacity,Seats still free\npier,20,2\nmill,30,3\n' },
    ['"Seats still free"'],
    { capacities: { right: { pier: 2, mill: 3 } } },
  ],
  "the places' own form, with a contact first and seats under any label": [
    { left: CHOICES, right: 'Your name,Yritys,Montako?,1st,2nd,3rd\nAho,pier,2,uma,noé,mia\nRoy,mill,3,mia,noé,\n' },
    ['"Montako?"'],
    { right: RANKED, capacities: { right: { pier: 2, mill: 3 } } },
  ],
  'a supervisor who is written once for a block': [
    { left: CHOICES, capacities: 'Lecturer,Lecturer max,Project,Seats\nOak,2,pier,2\n,,mill,3\n' },
    ['Yes', 'The same as in the row above'],
    { rules: { groups: { Oak: { members: ['pier', 'mill'], capacity: 2 } } } },
  ],
  'a place given by hand, and reserves, under unknown labels': [
    {
      left: 'Name,Choice 1,Choice 2,Sovittu,Bolsista\nmia,pier,mill,,Sim\nnoé,mill,pier,pier,Não\numa,pier,,,Não\n',
      capacities: 'School,Seats,Vagas reservadas bolsista\npier,2,1\nmill,3,0\n',
    },
    ['Yes: "Sovittu"', 'stands in "Bolsista"', 'by "Vagas'],
    {
      rules: {
        fixed: [{ left: 'noé', right: 'pier' }],
        categories: { Bolsista: ['mia'] },
        reserves: { pier: [{ category: 'Bolsista', seats: 1 }] },
      },
    },
  ],
  'a number for each row before the names': [
    { left: 'Lp.;Uczeń;Wybór 1;Wybór 2\n1;mia;pier;mill\n2;noé;mill;pier\n3;uma;pier;\n' },
    ['"Uczeń"'],
    {},
  ],
  'points under an unknown label': [
    { left: 'Name,Pisteet,Choice 1,Choice 2\nmia,40,pier,mill\nnoé,55,mill,pier\numa,47,pier,\n' },
    ['the highest'],
    { right: { pier: ['noé', 'uma', 'mia'], mill: ['noé', 'mia'] } },
  ],
  'a flag and a distance as priorities': [
    { left: 'Name,Sibling,Distance,Choice 1,Choice 2\nmia,N,1.2,pier,mill\nnoé,N,0.4,mill,pier\numa,Y,3.0,pier,\n' },
    ['Yes, both'],
    { right: { pier: ['uma', 'noé', 'mia'], mill: ['noé', 'mia'] } },
  ],
  'names in the lower row of a header': [
    {
      left: 'Start Date,About you,Order them,\n,Name,pier,mill\n2027-01-04,mia,1,2\n2027-01-04,noé,2,1\n2027-01-05,uma,1,N/A\n',
    },
    [RANKS],
    {},
  ],
  'the usual spelling, and not the first': [{ left: CHOICES.replace('mia,pier', 'mia,PIER') }, [], {}],
  'a grid of German ordinals': [
    { left: 'Name,[pier],[mill]\nmia,Erstwunsch,Zweitwunsch\nnoé,Zweitwunsch,Erstwunsch\numa,Erstwunsch,\n' },
    [],
    {},
  ],
  'a grid of usual words': [{ left: 'Name,pier,mill\nmia,Eager,Maybe\nnoé,Maybe,Eager\numa,Maybe,No\n' }, [], {}],
  'a grid of unknown words': [
    { left: 'Name,pier,mill\nmia,gärna,kanske\nnoé,kanske,gärna\numa,gärna,aldrig\n', capacities: SEATS },
    ['"gärna"', '"kanske", then never "aldrig"'],
    {},
  ],
  'a grid of ticks': [
    { left: 'Name,pier,mill,dock\nmia,✓,,✓\nnoé,,✓,\n' },
    [],
    { left: { mia: [['pier', 'dock']], noé: ['mill'] } },
  ],
  'a grid of numbered words in another language': [
    { left: 'Nama,pier,mill\nmia,Pilihan 1,Pilihan 2\nnoé,Pilihan 2,Pilihan 1\numa,Pilihan 1,\n', capacities: SEATS },
    [],
    {},
  ],
  'a row of seats in a matrix': [
    { left: 'Name,pier,mill\nCapacity,2,3\nmia,1,2\nnoé,2,1\numa,1,\n' },
    [RANKS],
    { capacities: { right: { pier: 2, mill: 3 } } },
  ],
  'a pupil called Max in a matrix': [
    { left: 'Name,pier,mill\nMax,1,2\nnoé,2,1\n', leftLayout: 'ranks' },
    [],
    { left: { Max: LISTS.mia, noé: LISTS.noé } },
  ],
  'two people with one name, who go by their addresses': [
    { left: 'Name,E-mail,1st,2nd\nmia,m1@x.org,pier,mill\nmia,m2@x.org,mill,pier\numa,u@x.org,pier\n' },
    [],
    { left: { 'm1@x.org': LISTS.mia, 'm2@x.org': LISTS.noé, 'u@x.org': LISTS.uma } },
  ],
  'two people with one name, in applications': [
    { left: 'Name,Student number,Site,Rank\nmia,7001,pier,1\nmia,7001,mill,2\nmia,7002,dock,1\numa,7003,pier,1\n' },
    ['"Student number"'],
    { left: { 7001: LISTS.mia, 7002: ['dock'], 7003: LISTS.uma } },
  ],
  'an example under the header': [
    { left: CHOICES.replace('\n', '\ne.g. Jane Doe,pier,mill\n') },
    ['to be skipped'],
    {},
  ],
  'lists with commas, and one slip': [
    { left: 'Name,Choices\nmia,"pier, mill"\nnoé,"mill, pier"\numa,pier\nvic,"pier, mill; dock"\nwes,"mill, dock"\n' },
    ['"pier" and "mill"'],
    { left: { ...LISTS, vic: ['pier', 'mill; dock'], wes: ['mill', 'dock'] } },
  ],
  'a question about how many places each wants': [
    { left: 'Name,How many activities?,Choice 1,Choice 2\nmia,2,pier,mill\nnoé,2,mill,pier\numa,1,pier,\n' },
    ['is the capacity of each'],
    { capacities: { left: { mia: 2, noé: 2, uma: 1 } } },
  ],
  'the same footer under two tables': [
    { left: `${CHOICES}\nUpdated in May\n`, capacities: 'Club,Seats\npier,2\nmill,3\ndock,1\n\nUpdated in May\n' },
    ['to be skipped'],
    { capacities: { right: { pier: 2, mill: 3, dock: 1 } } },
  ],
  'lists down the columns, under numbers': [
    {
      left: 'Student number,1,2,3,4\n1st,7 (Owls),1 (Salt),7 (Owls),1 (Salt)\n2nd,1 (Salt),7 (Owls),1 (Salt),7 (Owls)\n',
    },
    ['Each column is one whole list'],
    {
      left: {
        1: ['7 (Owls)', '1 (Salt)'],
        2: ['1 (Salt)', '7 (Owls)'],
        3: ['7 (Owls)', '1 (Salt)'],
        4: ['1 (Salt)', '7 (Owls)'],
      },
    },
  ],
  'a grid of numbered words under numbered places': [
    { left: 'Elev,P1,P2,P3\nmia,,Önskemål 1,\nnoé,Önskemål 1,,Önskemål 2\numa,Önskemål 2,Önskemål 3,Önskemål 1\n' },
    ['Each column is one possible choice'],
    { left: { mia: ['P2'], noé: ['P1', 'P3'], uma: ['P3', 'P1', 'P2'] } },
  ],
  ...Object.fromEntries(
    ['Rank them (1 = most preferred)', 'Put 1 for your first choice', 'Rank 1 to 2', 'Your top 2 choices'].map(
      (question) => [
        `a grid under "${question}"`,
        [
          { left: `Name,${question} [pier],${question} [mill]\nmia,1,2\nnoé,2,1\numa,1,\n` },
          ['The numbers are ranks'],
          {},
        ],
      ],
    ),
  ),
  ...Object.fromEntries(
    [
      (item) => `Drag to rank - 1 is your top choice. Closes at noon. - ${item}`,
      (item) => `Rank them [scroll right!] and leave the rest. [${item}]`,
    ].map((label) => [
      `a grid with labels such as "${label('pier')}"`,
      [{ left: `Name,${label('pier')},${label('mill')}\nmia,1,2\nnoé,2,1\numa,1,\n` }, ['The numbers are ranks'], {}],
    ]),
  ),
  'the last choice first, in Greek': [
    { left: 'Μαθητής,2η επιλογή,1η επιλογή\nmia,mill,pier\nnoé,pier,mill\numa,,pier\n' },
    [],
    {},
  ],
  'a number that says how many to list': [
    { left: 'Name,List your top 3 choices\nmia,"pier, mill"\nnoé,"mill, pier"\numa,pier\n' },
    [],
    {},
  ],
  'a question about the first choice': [
    { left: 'Name,Sibling at 1st pref. school?,Pref. 1,Pref. 2\nmia,N,pier,mill\nnoé,Y,mill,pier\numa,N,pier,\n' },
    [],
    {},
  ],
  'a first choice that is worded unlike the others': [
    {
      left: 'Name,1st choice - no promises,2nd choice - another one,3rd choice - another one\nmia,pier,mill,\nnoé,mill,pier,dock\numa,pier,,\n',
    },
    [],
    { left: { ...LISTS, noé: ['mill', 'pier', 'dock'] } },
  ],
  'places with colons in a table of seats': [
    {
      left: 'Name,1st,2nd\nmia,P1: Pier,P2: Mill\n',
      capacities: 'Project,Seats\nP1: Pier,2\nP2: Mill,3\nP3: Dock,1\n',
    },
    [],
    { left: { mia: ['P1: Pier', 'P2: Mill'] }, capacities: { right: { 'P1: Pier': 2, 'P2: Mill': 3, 'P3: Dock': 1 } } },
  ],
  'a count of first choices under a matrix': [
    { left: 'Name,pier,mill\nmia,1,2\nnoé,2,1\numa,1,\nTotal 1st choices,2,1\n' },
    ['The numbers are ranks', 'to be skipped'],
    {},
  ],
  'a scale whose steps have words': [
    { left: 'Name,pier,mill\nmia,5 - Very keen,4\nnoé,1 - Least keen,2\numa,3 - Neutral,\n' },
    ['The numbers are scores'],
    {},
  ],
  'a grid of letters': [{ left: 'Name,pier,mill\nmia,A,B\nnoé,B,A\numa,A,\n', capacities: SEATS }, [], {}],
  'signatures under the table': [{ left: `${CHOICES}Checked by:,R. Oak\nDate:,\n`, capacities: SEATS }, [], {}],
  'the same signatures under two tables': [
    { left: `${CHOICES}Checked by:,R. Oak\n`, capacities: `${SEATS}Checked by:,R. Oak\n` },
    [],
    {},
  ],
  'lists down the columns': [{ left: 'mia,noé,uma\npier,mill,pier\nmill,pier,\n', capacities: SEATS }, [], {}],
  'totals in another language': [
    { left: 'Nimi,pier,mill\nmia,1,2\nnoé,2,1\numa,1,\nYhteensä,4,3\n', leftLayout: 'ranks' },
    [],
    {},
  ],
  'a note under the seats': [
    { left: CHOICES, capacities: `${SEATS}\nChecked in May\n` },
    [],
    { right: { pier: [['mia', 'noé', 'uma']], mill: [['mia', 'noé']] } },
  ],
  'ranks from 0': [{ left: 'Name,pier,mill\nmia,0,1\nnoé,1,0\numa,0,\n' }, [RANKS, 'ranks count from 0'], {}],
  'negative scores as vetoes': [
    { left: 'Name,pier,mill\nmia,9,4\nnoé,2,6\numa,5,-1\n' },
    ['The numbers are scores', 'Not acceptable'],
    {},
  ],
  'a matrix with no corner cell': [{ left: 'pier\tmill\nmia\t1\t2\nnoé\t2\t1\numa\t1\t-\n' }, [RANKS], {}],
  'a matrix with no ids': [
    { left: 'pier,mill\n2,1\n1,2\n1,2\n' },
    [RANKS],
    { left: { 1: ['mill', 'pier'], 2: ['pier', 'mill'], 3: ['pier', 'mill'] } },
  ],
  'two rows of header': [{ left: 'Name,Order the sites,\n,pier,mill\nmia,1,2\nnoé,2,1\numa,1,\n' }, [RANKS], {}],
  'three rows of header': [
    {
      left: 'Q1,Q2_1,Q2_2\nYour name,Order the sites - pier,Order the sites - mill\n"{""ImportId"":""QID1""}","{""ImportId"":""QID2_1""}","{""ImportId"":""QID2_2""}"\nmia,1,2\nnoé,2,1\numa,1,\n',
    },
    [RANKS],
    {},
  ],
  PrefLib: [
    { left: '# ALTERNATIVE NAME 1: pier\n# ALTERNATIVE NAME 2: mill, old\n1: 2\n2: {2,1}\n' },
    [],
    { left: { 1: ['mill, old'], 2: [['mill, old', 'pier']], 3: [['mill, old', 'pier']] } },
  ],
  'a row for each person and term': [
    { left: 'Name,Term,Choice 1,Choice 2\nmia,fall,pier,mill\nmia,spring,mill,\numa,fall,mill,\numa,spring,pier,\n' },
    ['add "Term"'],
    { left: { 'mia fall': ['pier', 'mill'], 'mia spring': ['mill'], 'uma fall': ['mill'], 'uma spring': ['pier'] } },
  ],
  "a cohort's order under an unknown label": [
    { left: 'Name,Sija,Choice 1,Choice 2\nmia,3,pier,mill\nnoé,1,mill,pier\numa,2,pier,\n' },
    ['the lowest'],
    { right: { pier: ['noé', 'uma', 'mia'], mill: ['noé', 'mia'] } },
  ],
  'two priority columns': [
    {
      left: 'Name,Sibling,GPA,Choice 1,Choice 2\nmia,no,3.1,pier,mill\nnoé,no,3.8,mill,pier\numa,yes,2.5,pier,\n',
      priorityColumn: 'Sibling,GPA',
    },
    ['The highest'],
    { right: { pier: ['uma', 'noé', 'mia'], mill: ['noé', 'mia'] } },
  ],
  'swapped files': [{ left: RANKINGS, right: CHOICES }, ['were swapped'], { right: RANKED }],
  'seats sent as rankings': [{ left: CHOICES, right: SEATS }, [], { capacities: { right: { pier: 2, mill: 3 } } }],
  'seats across a row': [
    { left: CHOICES, capacities: 'School,pier,mill\nSeats,2,3\n' },
    [],
    { capacities: { right: { pier: 2, mill: 3 } } },
  ],
  'a place with seats and no applicants': [
    { left: CHOICES, right: RANKINGS, capacities: `${SEATS}dock,5\n` },
    [],
    { right: { ...RANKED, dock: [] } },
  ],
  'one workbook for everything': [
    {
      left: workbook({
        Seats: [
          ['School', 'Seats'],
          ['pier', 2],
          ['mill', 3],
        ],
        Replies: CHOICES.trim()
          .split('\n')
          .map((line) => line.split(',').filter(Boolean)),
      }),
    },
    ['Choices in "Replies", and the places\' seats'],
    { capacities: { right: { pier: 2, mill: 3 } } },
  ],
  'minimums that cancel': [
    { left: CHOICES, capacities: 'Class,Minimum,Maximum\npier,2,9\nmill,3,9\n' },
    ['is cancelled'],
    { rules: { minimums: { pier: 2, mill: 3 }, closable: ['pier', 'mill'] } },
  ],
  "supervisors' limits in a column": [
    { left: CHOICES, capacities: 'Project,Seats,Lecturer,Lecturer max\npier,2,Oak,2\nmill,3,Oak,2\n' },
    ['Yes'],
    { rules: { groups: { Oak: { members: ['pier', 'mill'], capacity: 2 } } } },
  ],
  "supervisors' limits and rankings in files": [
    {
      left: CHOICES,
      right: 'Oak: uma, noé, mia\n',
      capacities: 'Project,Seats,Run by\npier,2,Oak\nmill,3,Oak\n',
      groups: 'Lecturer,Limit\nOak,2\n',
    },
    [],
    {
      right: { pier: RANKED.pier, mill: RANKED.pier },
      rules: { groups: { Oak: { members: ['pier', 'mill'], capacity: 2 } } },
    },
  ],
  'sizes and a place given by hand': [
    {
      left: 'Name,Party size,Pre-assigned,Choice 1,Choice 2\nmia,2,,pier,mill\nnoé,1,pier,mill,pier\numa,1,,pier,\n',
      capacities: SEATS,
    },
    ['Yes: "Party size"', 'Yes: "Pre-assigned"'],
    { rules: { sizes: { mia: 2 }, fixed: [{ left: 'noé', right: 'pier' }] } },
  ],
  'categories and reserves': [
    {
      left: 'Name,Sibling,Choice 1,Choice 2\nmia,no,pier,mill\nnoé,no,mill,pier\numa,yes,pier,\n',
      capacities: 'School,Seats,Reserved for siblings\npier,2,1\nmill,3,0\n',
    },
    ['stands in "Sibling"', 'by "Reserved'],
    { rules: { categories: { Sibling: ['uma'] }, reserves: { pier: [{ category: 'Sibling', seats: 1 }] } } },
  ],
};

test.each(Object.entries(CASES))('%s', async (_, [sent, answers, { left = LISTS, rules = {}, questions, ...rest }]) => {
  const result = await answering(sent, answers);
  expect([result.instance.left, result.rules]).toEqual([left, rules]);
  for (const [part, expected] of Object.entries(rest)) expect(result.instance[part]).toEqual(expected);
  if (questions) expect(result.questions).toEqual(questions);
  const instance = { ...result.instance, tieBreak: { rule: 'listed' } };
  expect((await call('assign', { instance, rules })).stable).toBe(true);
});

test.each([
  [
    { left: CHOICES, capacities: 'Club,Room,Max pupils\npier,101,2 max\nmill,102,3 max\n' },
    'row 2, column C: Expected a number',
  ],
  [
    {
      left: 'Name,1st,2nd\nmia,1,2\numa,3,1\n',
      capacities: 'Topic,Title,Size\n1,Boats,2-3\n2,Flour,2-4\n3,Rope,1-2\n',
    },
    'Give the least and the most a column each',
  ],
  [
    {
      left: 'Name,Sibling,1st\nmia,yes,pier\n',
      capacities: 'School,Seats,Reserved for non-siblings\npier,2,1\n',
      categoryColumns: 'B',
      reserveColumns: 'C',
    },
    "does not name one of the applicants' categories",
  ],
  [{ left: `${CHOICES},mill,\n` }, 'row 5, column A: The id is missing'],
  [{ left: 'Name,1st,2nd,,Name,1st,2nd\nmia,pier,mill,,uma,mill,pier\n' }, 'column E: A second table'],
])('%j is refused for its cause', async (sent, words) => {
  expect((await attempt(sent)).detail).toContain(words);
});

test('a supervisor who is spelt two ways, or has no limit, gets a warning', async () => {
  const capacities = 'Project,Seats,Lecturer,Load\npier,2,Dr Öak,2\nmill,3,Dr. Oak,\n';
  const { warnings } = await answering({
    left: CHOICES,
    capacities,
    groupColumn: 'Lecturer',
    groupCapacityColumn: 'Load',
  });
  expect(warnings.map(({ code }) => code)).toEqual(['default-capacity', 'similar-ids']);
});

test('the fault that is shown is that of the likeliest sheet', async () => {
  const rows = [['Name', 'Choice 1', 'Choice 2'], ...Object.entries(LISTS).map((each) => each.flat()), ['', 'mill']];
  const { detail } = await attempt({ left: workbook({ About: [['Fill in the next sheet']], Replies: rows }) });
  expect(detail).toContain('row 5, column A: The id is missing');
});

test('one bad cell does not suggest that the files were swapped', async () => {
  const { detail, questions = [] } = await attempt({
    left: CHOICES,
    capacities: 'Club,Seats\npier,2\nmill,tbc\ndock,1\n',
  });
  expect(detail).toContain('row 3, column B: Expected a number');
  expect(questions.map(({ options }) => options[0].fields.slots).filter(Boolean)).toEqual([]);
});

test('a hidden sheet is passed over', async () => {
  const left = workbook({ Old: [['mia', 'dock']], New: [['mia', 'pier', 'mill']] }, ['Old']);
  expect((await answering({ left })).instance.left).toEqual({ mia: ['pier', 'mill'] });
});

test('every column has its role, and the first rows are shown', async () => {
  const { read } = await answering(...CASES['sizes and a place given by hand']);
  expect(read.left.columns.map(({ role }) => role)).toEqual(['id', 'size', 'fixed-place', 'choice', 'choice']);
  expect(read.capacities.preview).toEqual([
    ['School', 'Seats'],
    ['pier', '2'],
    ['mill', '3'],
  ]);
});

describe('questions', () => {
  const FILES = ['left', 'right', 'capacities', 'groups'];
  const NOISE = ['', '0', '1', '7', '2.5', 'x', 'pier', 'uma', 'rank', 'n/a', 'Name'];

  /** One of the cases, with a few cells, rows or columns changed. */
  function mutated(random) {
    const [sent] = random.oneOf(Object.values(CASES).filter(([{ left }]) => typeof left === 'string'));
    const file = random.oneOf(FILES.filter((each) => sent[each]));
    const rows = sent[file]
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    for (let changes = random.below(3); changes > 0; changes--) {
      const [row, column] = [random.below(rows.length), random.below(rows[0].length)];
      random.oneOf([
        () => rows[row].splice(column, 1, random.oneOf(NOISE)),
        () => rows.push([...rows[row]]),
        () => rows.length > 1 && rows.splice(row, 1),
        () => rows.map((cells) => cells.splice(column, 0, random.oneOf(NOISE))),
      ])();
    }
    return { ...sent, [file]: rows.join('\n') };
  }

  const filesOf = (sent) => Object.fromEntries(Object.entries(sent).filter(([field]) => FILES.includes(field)));

  async function followAnyAnswers(first, random) {
    let sent = first;
    let result = await attempt(sent);
    const answered = [];
    for (let round = 0; ; round++) {
      expect(round).toBeLessThan(20);
      const { questions = [], instance, rules, fields } = result;
      expect(questions.filter((question) => answered.includes(JSON.stringify(question)))).toEqual([]);
      if (instance)
        expect(await attempt({ ...filesOf(sent), ...fields })).toMatchObject({ instance, rules, questions: [] });
      else expect(result.code, result.detail).toBe('unreadable-file');
      if (questions.length === 0) return;
      for (const { options } of questions) {
        expect(options.length).toBeGreaterThan(1);
        for (const option of options) {
          const next = await attempt({ ...sent, ...option.fields });
          expect(
            next.instance ?? next.questions?.[0],
            `${JSON.stringify([sent, option])}: ${next.detail}`,
          ).toBeDefined();
        }
      }
      const question = random.oneOf(questions);
      answered.push(JSON.stringify(question));
      sent = { ...sent, ...random.oneOf(question.options).fields };
      result = await attempt(sent);
    }
  }

  test('have options that all lead on, never come back, and end in fields that repeat the reading', () =>
    forRandoms((random) => followAnyAnswers(mutated(random), random)));

  test.each([
    [
      'a layout that was taken unasked',
      { left: 'pier,2,1,2,x,1\nmill,3,2,1,Name,', leftRows: 'right', leftHeader: 'yes' },
    ],
    [
      'rows that are left out for lack of a name',
      { left: 'Name,Order the sites,\n,pier,mill\nmia,1,2\nnoé,2,1\numa,1,\n,pier,mill', leftLayout: 'long' },
    ],
    ['a question with one option', { left: 'Name,pier,mill\nmia,1,2\nnoé,2,1\numa,1,\n,,uma\nFirsts,2,1' }],
  ])('lead on past %s', (_, sent) => followAnyAnswers(sent, randomFrom(1)));
});

describe('choices in one cell may be tick boxes', () => {
  const isAsked = async (label, cells) => {
    const left = [`Pupil,${label}`, ...cells.map((cell, at) => `pupil ${'abcd'[at]},"${cell}"`)].join('\n');
    return (await attempt({ left })).questions.some(({ text }) => text.includes('Did they rank them?'));
  };
  const SORTED = ['T2; T9; T10', 'T1; T3; T10', 'T2; T4; T11', 'T5; T9; T12'];

  test.each([
    ['Choices (tick all that apply)', ['pier; mill', 'dock; mill', 'pier'], true],
    ['Choices', ['pier; mill', 'dock; mill', 'pier'], false],
    ['Choices (tick all that apply)', ['pier; mill', 'mill; pier', 'pier'], false],
    ['Choices', SORTED, true],
    ['Choices', SORTED.with(3, 'T12; T5; T9'), false],
  ])('under %j, with %j: %s', async (label, cells, expected) => {
    expect(await isAsked(label, cells)).toBe(expected);
  });

  test('and are the choices if their label says so in brackets', async () => {
    const left =
      'Pupil,Class,Clubs (tick all that apply)\nAda,7A,pier; mill\nBo,7B,dock; mill\nCy,7A,pier\nDi,7B,pier; dock\n';
    expect((await attempt({ left })).instance.left).toEqual({
      Ada: ['pier', 'mill'],
      Bo: ['dock', 'mill'],
      Cy: ['pier'],
      Di: ['pier', 'dock'],
    });
  });
});

test('replies that are known by their numbers are asked about if two have one address', async () => {
  const rows = ['ada', 'bo', 'cy', 'di', 'ed', 'ada'].map(
    (name, at) => `${at + 1},${name}@example.org,${at % 2 ? 'pier,mill' : 'mill,pier'}`,
  );
  const left = ['Nr,Sähköposti,Choice 1,Choice 2', ...rows].join('\n');
  const { instance, questions } = await attempt({ left });
  expect(Object.keys(instance.left)).toEqual(['1', '2', '3', '4', '5', '6']);
  const [, asOne] = questions.find(({ text }) => text.includes('Is that one person?')).options;
  const merged = (await attempt({ left, ...asOne.fields })).instance.left;
  expect([Object.keys(merged).length, merged['ada@example.org']]).toEqual([5, ['pier', 'mill']]);
});
