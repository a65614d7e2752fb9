/* All but English are machine translations. After adding a language, write locale_table.h anew. */
#include "base/geometry.h"
#include "language.h"

/* clang-format off */
static const char *const WORDS[][2] = {
    {"en", "Cartogram|No data|Zero|Positive|Negative|Other|One tile is {}|Play|Pause|Frame"},
    {"ar", "خريطة بيانية|لا توجد بيانات|صفر|موجب|سالب|أخرى|خانة واحدة|تشغيل|إيقاف مؤقت|الإطار"},
    {"bg", "Картограма|Няма данни|Нула|Положително|Отрицателно|Други|Една клетка|Пускане|Пауза|Кадър"},
    {"bn", "কার্টোগ্রাম|তথ্য নেই|শূন্য|ধনাত্মক|ঋণাত্মক|অন্যান্য|একটি ঘর|চালান|বিরতি|ফ্রেম"},
    {"ca", "Cartograma|Sense dades|Zero|Positiu|Negatiu|Altres|Una casella|Reprodueix|Pausa|Fotograma"},
    {"cs", "Kartogram|Bez údajů|Nula|Kladné|Záporné|Ostatní|Jedno pole|Přehrát|Pauza|Snímek"},
    {"da", "Kartogram|Ingen data|Nul|Positiv|Negativ|Andre|Ét felt|Afspil|Pause|Billede"},
    {"de", "Kartogramm|Keine Daten|Null|Positiv|Negativ|Sonstige|Ein Feld|Abspielen|Pause|Bild"},
    {"el", "Χαρτόγραμμα|Χωρίς στοιχεία|Μηδέν|Θετικό|Αρνητικό|Λοιπά|Ένα πλακίδιο|Αναπαραγωγή|Παύση|Καρέ"},
    {"es", "Cartograma|Sin datos|Cero|Positivo|Negativo|Otros|Una casilla|Reproducir|Pausa|Fotograma"},
    {"et", "Kartogramm|Andmed puuduvad|Null|Positiivne|Negatiivne|Muud|Üks lahter|Esita|Paus|Kaader"},
    {"fa", "کارتوگرام|بدون داده|صفر|مثبت|منفی|سایر|یک خانه|پخش|مکث|قاب"},
    {"fi", "Kartogrammi|Ei tietoa|Nolla|Positiivinen|Negatiivinen|Muut|Yksi ruutu|Toista|Tauko|Kuva"},
    {"fil", "Kartograma|Walang datos|Sero|Positibo|Negatibo|Iba pa|Isang tile|I-play|I-pause|Frame"},
    {"fr", "Cartogramme|Pas de données|Zéro|Positif|Négatif|Autres|Une case|Lecture|Pause|Image"},
    {"he", "קרטוגרמה|אין נתונים|אפס|חיובי|שלילי|אחר|משבצת אחת|הפעלה|השהיה|פריים"},
    {"hi", "मानारेख|आँकड़े नहीं|शून्य|धनात्मक|ऋणात्मक|अन्य|एक खाना|चलाएँ|रोकें|फ़्रेम"},
    {"hr", "Kartogram|Nema podataka|Nula|Pozitivno|Negativno|Ostalo|Jedno polje|Pokreni|Pauza|Kadar"},
    {"hu", "Kartogram|Nincs adat|Nulla|Pozitív|Negatív|Egyéb|Egy mező|Lejátszás|Szünet|Képkocka"},
    {"id", "Kartogram|Tidak ada data|Nol|Positif|Negatif|Lainnya|Satu petak|Putar|Jeda|Bingkai"},
    {"it", "Cartogramma|Nessun dato|Zero|Positivo|Negativo|Altri|Una casella|Riproduci|Pausa|Fotogramma"},
    {"ja", "カルトグラム|データなし|ゼロ|正|負|その他|1マス|再生|一時停止|コマ"},
    {"ko", "카토그램|자료 없음|0|양수|음수|기타|한 칸|재생|일시 정지|프레임"},
    {"lt", "Kartograma|Nėra duomenų|Nulis|Teigiama|Neigiama|Kita|Vienas langelis|Leisti|Pauzė|Kadras"},
    {"lv", "Kartogramma|Nav datu|Nulle|Pozitīvs|Negatīvs|Citi|Viena šūna|Atskaņot|Pauze|Kadrs"},
    {"ms", "Kartogram|Tiada data|Sifar|Positif|Negatif|Lain-lain|Satu petak|Main|Jeda|Bingkai"},
    {"nb", "Kartogram|Ingen data|Null|Positiv|Negativ|Andre|Ett felt|Spill av|Pause|Bilde"},
    {"nl", "Cartogram|Geen gegevens|Nul|Positief|Negatief|Overige|Eén vakje|Afspelen|Pauze|Beeld"},
    {"pl", "Kartogram|Brak danych|Zero|Dodatnie|Ujemne|Inne|Jedno pole|Odtwórz|Pauza|Klatka"},
    {"pt", "Cartograma|Sem dados|Zero|Positivo|Negativo|Outros|Uma célula|Reproduzir|Pausar|Quadro"},
    {"ro", "Cartogramă|Fără date|Zero|Pozitiv|Negativ|Altele|O celulă|Redă|Pauză|Cadru"},
    {"ru", "Картограмма|Нет данных|Ноль|Положительное|Отрицательное|Прочие|Одна ячейка|Пуск|Пауза|Кадр"},
    {"sk", "Kartogram|Bez údajov|Nula|Kladné|Záporné|Ostatné|Jedno pole|Prehrať|Pauza|Snímka"},
    {"sl", "Kartogram|Ni podatkov|Nič|Pozitivno|Negativno|Drugo|Eno polje|Predvajaj|Premor|Sličica"},
    {"sr", "Картограм|Нема података|Нула|Позитивно|Негативно|Остало|Једно поље|Пусти|Пауза|Кадар"},
    {"sr-Latn", "Kartogram|Nema podataka|Nula|Pozitivno|Negativno|Ostalo|Jedno polje|Pusti|Pauza|Kadar"},
    {"sv", "Kartogram|Uppgift saknas|Noll|Positiv|Negativ|Övriga|En ruta|Spela|Paus|Bild"},
    {"sw", "Katogramu|Hakuna data|Sifuri|Chanya|Hasi|Nyingine|Kigae kimoja|Cheza|Sitisha|Fremu"},
    {"ta", "கார்ட்டோகிராம்|தரவு இல்லை|பூஜ்யம்|நேர்|எதிர்|மற்றவை|ஒரு கட்டம்|இயக்கு|நிறுத்து|சட்டகம்"},
    {"th", "คาร์โทแกรม|ไม่มีข้อมูล|ศูนย์|บวก|ลบ|อื่น ๆ|หนึ่งช่อง|เล่น|หยุดชั่วคราว|เฟรม"},
    {"tr", "Kartogram|Veri yok|Sıfır|Pozitif|Negatif|Diğer|Bir hücre|Oynat|Duraklat|Kare"},
    {"uk", "Картограма|Немає даних|Нуль|Додатне|Від’ємне|Інші|Одна клітинка|Пуск|Пауза|Кадр"},
    {"ur", "کارٹوگرام|ڈیٹا نہیں|صفر|مثبت|منفی|دیگر|ایک خانہ|چلائیں|روکیں|فریم"},
    {"vi", "Bản đồ biến dạng|Không có dữ liệu|Bằng không|Dương|Âm|Khác|Một ô|Phát|Tạm dừng|Khung hình"},
    {"zh", "变形地图|无数据|零|正值|负值|其他|每格|播放|暂停|帧"},
    {"zh-Hant", "變形地圖|無資料|零|正值|負值|其他|每格|播放|暫停|影格"},
};
/* clang-format on */

const char *tpk_words_of(const char *language)
{
    for (size_t k = 0; k < TPK_LENGTH_OF(WORDS); k++)
        if (tpk_same_word(WORDS[k][0], language))
            return WORDS[k][1];
    return NULL;
}
