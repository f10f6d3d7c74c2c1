/** More languages, some with places in their own script. */
import { language } from '../languages.ts';
import { counting } from '../market.ts';

const SUBJECTS = {
  polish: 'Szachy Chór Teatr Pływanie Rzeźba Łucznictwo Żeglarstwo Siatkówka Robotyka Dziennikarstwo',
  greek: 'Σκάκι Χορωδία Θέατρο Κολύμβηση Ζωγραφική Ρομποτική Κεραμική Αστρονομία Χορός Φωτογραφία',
  korean: '바둑 합창 연극 수영 미술 로봇 도예 천문 방송 사진',
  chinese: '围棋 合唱 话剧 游泳 书法 机器人 陶艺 天文 武术 摄影',
  arabic: 'الشطرنج الخط المسرح السباحة الرسم الروبوت الخزف الفلك الإذاعة التصوير',
};

const localPlaces = ([name, text]) => ({
  name: `places-in-${name}`,
  group: 'place ids',
  weight: 250,
  fits: (traits) => traits.language === name,
  traits: {
    placeIds(random, count) {
      const subjects = random.shuffled(text.split(' '));
      if (count <= subjects.length) return subjects.slice(0, count);
      return counting(count).map((at) => `${subjects[at % subjects.length]} ${1 + Math.floor(at / subjects.length)}`);
    },
  },
});

export const LANGUAGES = [
  language(
    'portuguese',
    3,
    'Estudante/Nome completo|Nome|Sobrenome|Endereço de e-mail|RA|Eletiva/Oficina|#ª opção/Escolha #|Ordem|Nota|Vagas|' +
      'Carimbo de data e hora|Turma|Sexo|Idade|Observações|Autorizo|Celular|Total|Ordene as oficinas|Eletivas 2027|' +
      'Quero muito,Pode ser,Não quero|Sim|Atualizado em 12 de janeiro',
    { isWestern: true },
  ),
  language(
    'polish',
    2,
    'Uczeń/Imię i nazwisko|Imię|Nazwisko|Adres e-mail|Nr albumu|Zajęcia|Wybór #/Preferencja #|Kolejność|Punkty|' +
      'Limit miejsc|Sygnatura czasowa|Oddział|Płeć|Wiek|Uwagi|Zgoda|Telefon|Razem|Uszereguj zajęcia|Zapisy 2027|' +
      'Bardzo chcę,Może być,Nie chcę|Tak|Stan na 12 stycznia',
    {
      names:
        'Łucja Michał Zofia Paweł Hanna Błażej Julia Kacper Róża Szymon Alicja Wojciech Jagoda Mikołaj Ewa Igor Nina Jan|' +
        'Nowak Wójcik Mazur Krawczyk Zając Król Wróbel Dudek Stępień Sikora Bąk Pawlak Michalak Sowa Żak Lis Kołodziej',
    },
  ),
  language(
    'greek',
    2,
    'Ονοματεπώνυμο/Μαθητής|Όνομα|Επώνυμο|Ηλεκτρονική διεύθυνση|Αριθμός μητρώου|Όμιλος|#η επιλογή|Σειρά|Μόρια|Θέσεις|' +
      'Χρονική σήμανση|Τμήμα|Φύλο|Ηλικία|Σχόλια|Συναίνεση|Τηλέφωνο|Σύνολο|Βάλτε τους ομίλους σε σειρά|Όμιλοι 2027|' +
      'Πολύ,Λίγο,Καθόλου|Ναι|Ενημερώθηκε στις 12 Ιανουαρίου',
    {
      names:
        'Ελένη Νίκος Μαρία Γιώργος Δάφνη Κώστας Ειρήνη Πέτρος Ζωή Άρης Σοφία Μάνος Άννα Στέλιος Χαρά Θάνος Νεφέλη Ίων|' +
        'Γεωργίου Νικολάου Δημητρίου Ιωάννου Οικονόμου Αντωνίου Βασιλείου Χρήστου Αλεξίου Σταύρου Πέτρου Μάρκου Ανδρέου Λάμπρου Φωτίου Παύλου Στεφάνου',
    },
  ),
  language(
    'korean',
    2,
    '성명/학생|이름|성|이메일 주소|학번|동아리|#지망/#순위|순위|점수|정원|타임스탬프|반|성별|나이|비고|동의|연락처|합계|' +
      '희망 순서를 고르세요|동아리 배정|매우 희망,보통,희망 안 함|예|1월 12일 기준',
    {
      names:
        '서연 민준 지우 도윤 하은 시우 수아 예준 지민 하준 유나 건우 채원 현우 다은 우진 소율 선우|' +
        '김 이 박 최 정 강 조 윤 장 임 한 오 서 신 권 황 안',
    },
  ),
  language(
    'chinese',
    2,
    '姓名/学生|名|姓|邮箱|学号|社团|第#志愿/志愿#|志愿顺序|分数|名额|提交时间|班级|性别|年龄|备注|同意|手机号|合计|' +
      '请为社团排序|社团志愿汇总表|很想参加,可以,不参加|是|1月12日更新',
    {
      names:
        '子涵 浩然 欣怡 宇轩 诗琪 俊杰 雨桐 博文 思远 佳宁 梓萱 天佑 若曦 明哲 晓彤 嘉豪 静 磊|' +
        '王 李 张 刘 陈 杨 黄 赵 吴 周 徐 孙 马 朱 胡 郭 何',
    },
  ),
  language(
    'arabic',
    2,
    'اسم الطالب|الاسم الأول|اسم العائلة|البريد الإلكتروني|الرقم الجامعي|النشاط|الرغبة #|الترتيب|الدرجة|عدد المقاعد|' +
      'الطابع الزمني|الشعبة|الجنس|العمر|ملاحظات|الموافقة|الجوال|المجموع|رتب الأنشطة|توزيع الأنشطة|' +
      'أرغب بشدة,لا مانع,لا أرغب|نعم|آخر تحديث في يناير',
    {
      names:
        'ليلى عمر مريم خالد سلمى يوسف هدى طارق رنا سامي دينا كريم لمى زياد ريم ماجد هبة فادي|' +
        'الخطيب النجار الحداد منصور صالح عيسى حمدان الشامي ناصر درويش سليمان المصري جابر عوض قاسم بركات شاهين',
    },
  ),
  ...Object.entries(SUBJECTS).map(localPlaces),
];
